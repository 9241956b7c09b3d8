function varargout = lsqnonlin (varargin)
  % [x, resnorm, residual, exitflag, output, lambda, jacobian] = lsqnonlin (fun, x0, lb, ub, options, P1, ...)
  %
  % MATLAB's call forms, the problem struct too, for Octave's nonlin_residmin.
  problem = solver_inputs ('lsqnonlin', varargin, {'objective', 'x0', 'lb', 'ub', 'options'}, 2);
  [varargout{1:max (nargout, 1)}] = solve_least_squares (problem, problem.objective, nargout);
end
