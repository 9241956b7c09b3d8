function [x, fval, exitflag, output, lambda] = linprog (varargin)
  % [x, fval, exitflag, output, lambda] = linprog (f, A, b, Aeq, beq, lb, ub, options), or linprog (problem)
  %
  % MATLAB's call forms for Octave's glpk. The x0 that older releases took before the options is ignored.
  if (nargin >= 8 && isnumeric (varargin{8}))
    varargin(8) = [];
  end
  problem = solver_inputs ('linprog', varargin, {'f', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'options'}, 3);
  [x, fval, exitflag, output, lambda] = solve_linear (problem, []);
end
