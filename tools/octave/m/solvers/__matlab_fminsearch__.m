function [x, fval, exitflag, output] = __matlab_fminsearch__ (varargin)
  % MATLAB's call forms and outputs for Octave's fminsearch.
  problem = solver_inputs ('fminsearch', varargin, {'objective', 'x0', 'options'}, 2);
  limit = 200 * numel (problem.x0);
  options = octave_options (problem, 'MaxIter', limit, 'MaxFunEvals', limit, 'TolX', 1e-4, 'TolFun', 1e-4, ...
                            'FunValCheck', 'off');
  options.Display = 'off';
  [x, fval, exitflag, output] = fminsearch (problem.objective, double (problem.x0), options);
  output = concluded (problem, exitflag, output, 'Optimization terminated: x and f(x) are within their tolerances.', ...
                      'notify');
end
