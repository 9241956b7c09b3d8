function [x, fval, exitflag, output] = intlinprog (varargin)
  % [x, fval, exitflag, output] = intlinprog (f, intcon, A, b, Aeq, beq, lb, ub, x0, options), or intlinprog (problem)
  %
  % MATLAB's call forms for Octave's glpk, which needs no x0.
  if (nargin >= 9 && isnumeric (varargin{9}))
    varargin(9) = [];
  end
  fields = {'f', 'intcon', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'options'};
  problem = solver_inputs ('intlinprog', varargin, fields, 4);
  [x, fval, exitflag, output] = solve_linear (problem, problem.intcon);
end
