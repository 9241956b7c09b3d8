function [A, b, Aeq, beq, lb, ub] = linear_constraints (problem, n)
  [A, b] = checked (problem.solver, problem.Aineq, problem.bineq, n, 'A', 'b');
  [Aeq, beq] = checked (problem.solver, problem.Aeq, problem.beq, n, 'Aeq', 'beq');
  [lb, ub] = bounds_of (problem, n);
end

function [A, b] = checked (solver, A, b, n, matrix, vector)
  if (isempty (A))
    A = zeros (0, n);
  end
  [A, b] = deal (double (A), full (double (b(:))));
  if (columns (A) != n || rows (A) != numel (b))
    error ('optimcompat:argument', ...
           '%s: %s is %d-by-%d. It needs a row for each of the %d elements of %s, and %d columns.', ...
           solver, matrix, rows (A), columns (A), numel (b), vector, n);
  end
end
