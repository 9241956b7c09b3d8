function [x, fval, exitflag, output, lambda] = quadprog (varargin)
  % [x, fval, exitflag, output, lambda] = quadprog (H, f, A, b, Aeq, beq, lb, ub, x0, options), or quadprog (problem)
  %
  % MATLAB's call forms for Octave's qp.
  fields = {'H', 'f', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'x0', 'options'};
  problem = solver_inputs ('quadprog', varargin, fields, 2);
  [H, f] = deal (full (double (problem.H)), full (double (problem.f(:))));
  if (isempty (f))
    f = zeros (rows (H), 1);
  end
  if (! issquare (H) || rows (H) != numel (f))
    error ('optimcompat:argument', 'quadprog: H must be square, with a row for each of the %d elements of f.', ...
           numel (f));
  end
  [x, exitflag, output, lambda] = solve_quadratic (problem, (H + H') / 2, f);
  fval = [];
  if (! isempty (x))
    fval = x' * H * x / 2 + f' * x;
  end
end
