function [x, fval, exitflag, output, jacobian] = __matlab_fsolve__ (varargin)
  % MATLAB's call forms and outputs for Octave's fsolve.
  problem = solver_inputs ('fsolve', varargin, {'objective', 'x0', 'options'}, 2);
  fun = problem.objective;
  tolerance = option (problem, 'TolFun', 1e-6);
  options = octave_options (problem, 'MaxIter', 400, 'MaxFunEvals', 200 * numel (problem.x0), 'FinDiffType', ...
                            'forward', ...
                            'TypicalX', ones (numel (problem.x0), 1), 'FunValCheck', 'off');
  % Octave scales its tolerances by the size of x, and can stop on a short step far from a root.
  [options.TolFun, options.TolX] = deal (1e-4 * tolerance, 1e-4 * option (problem, 'TolX', 1e-6));
  options.Jacobian = merge (is_on (problem, 'Jacobian'), 'on', 'off');
  warning ('off', 'Octave:singular-matrix', 'local');
  warning ('off', 'Octave:nearly-singular-matrix', 'local');
  [x, fval, status, details] = in_one_column (@fsolve, fun, problem.x0, options);
  output = struct ('iterations', details.iterations, 'funcCount', details.funcCount, ...
                   'algorithm', 'trust-region-dogleg (Octave''s fsolve)');
  if (nargout > 3 && is_on (problem, 'Jacobian'))
    [~, jacobian] = fun (x);
  elseif (nargout > 3)
    jacobian = differences (fun, x);
  end
  if (nargout > 3)
    output.firstorderopt = norm (jacobian' * fval(:), Inf);
  end
  if (status != -1 && sumsq (fval(:)) <= sqrt (tolerance) && (status != 0 || norm (fval(:)) <= tolerance))
    exitflag = 1;
  else
    exitflag = merge (any (status == [0, -1]), status, -2);
  end
  output = concluded (problem, exitflag, output, merge (exitflag == 1, 'Equation solved.', 'No solution found.'));
end
