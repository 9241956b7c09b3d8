function [x, resnorm, residual, exitflag, output, lambda] = __matlab_lsqnonneg__ (varargin)
  % MATLAB's call forms and outputs for Octave's lsqnonneg.
  if (nargin >= 3 && isnumeric (varargin{3}))
    varargin(3) = [];  % the x0 of old releases
  end
  problem = solver_inputs ('lsqnonneg', varargin, {'C', 'd', 'options'}, 2);
  [x, resnorm, residual, iterations] = lsqnonneg (problem.C, problem.d(:), [], ...
                                                  struct ('MaxIter', option (problem, 'MaxIter', 1e5)));
  exitflag = double (iterations != 0 || ! any (x));
  lambda = problem.C' * residual;
  output = concluded (problem, exitflag, struct ('algorithm', 'active-set'), 'Optimization terminated.', 'notify');
end
