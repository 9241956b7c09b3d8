function [x, fval, exitflag, output] = __matlab_fzero__ (varargin)
  % MATLAB's call forms and outputs for Octave's fzero.
  problem = solver_inputs ('fzero', varargin, {'objective', 'x0', 'options'}, 2);
  [bracket, failure, widenings] = deal (double (problem.x0), 0, 0);
  if (isscalar (bracket))
    [bracket, failure, widenings] = find_sign_change (problem.objective, bracket);
  end
  if (failure)
    [x, fval, exitflag] = deal (NaN, NaN, failure);
    output = struct ('iterations', 0, 'funcCount', 0, 'algorithm', 'bisection, interpolation');
    message = 'Exiting fzero: no sign change was found before the function became NaN, Inf or complex.';
  else
    options = octave_options (problem, 'TolX', eps, 'FunValCheck', 'off');
    options.Display = 'off';
    [x, fval, exitflag, output] = fzero (problem.objective, bracket, options);
    message = merge (exitflag == 1, sprintf ('Zero found in the interval [%g, %g]', bracket), ...
                     'x may be near a singular point.');
  end
  output.intervaliterations = widenings;
  output.funcCount += 2 * widenings;
  output = concluded (problem, exitflag, output, message, 'notify');
end

function [bracket, failure, widenings] = find_sign_change (fun, x0)
  % Octave tries a few far-flung points, and so finds a distant root or none. MATLAB's printed tables show an interval
  % that widens about x0 by a factor of sqrt(2), from a fiftieth of it.
  [bracket, failure, widenings] = deal ([x0, x0], 0, 0);
  start = fun (x0);
  width = merge (x0 == 0, 1, abs (x0)) / 50;
  while (start != 0)
    widenings += 1;
    width *= sqrt (2);
    for x = x0 + [-width, width]
      value = fun (x);
      if (! (isreal (value) && isfinite (value) && isfinite (x)))
        failure = merge (! isfinite (x), -6, merge (isreal (value), -3, -4));
        return;
      elseif (sign (value) != sign (start))
        bracket = sort ([x0, x]);
        return;
      end
    end
  end
end
