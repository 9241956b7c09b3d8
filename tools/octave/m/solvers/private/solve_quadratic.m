function [x, exitflag, output, lambda] = solve_quadratic (problem, H, f)
  % A quadratic program, with Octave's qp.
  n = rows (H);
  [A, b, Aeq, beq, lb, ub] = linear_constraints (problem, n);
  [C, d] = deal (full ([A; -eye(n); eye(n)]), [b; -lb; ub]);
  kept = d < Inf;
  independent = independent_rows (full (Aeq));
  violation = @(x) max ([0; C * x - d; abs(Aeq * x - beq)]);
  [x, lambda] = deal (feasible_point (problem, n, violation), []);
  output = struct ('iterations', 0, 'algorithm', 'active-set (Octave''s qp)', 'constrviolation', [], ...
                   'firstorderopt', []);
  if (isempty (x))
    exitflag = -2;
    output = concluded (problem, exitflag, output, 'The problem is infeasible.');
    return;
  end
  limit = min (option (problem, 'MaxIter', max (200, 10 * (n + nnz (kept)))), double (intmax ()));
  % The kernel of qp, because qp itself drops and reorders rows, so that its multipliers cannot be told apart.
  [x, multipliers, status, output.iterations] = __qp__ (x, H, f, full (Aeq(independent, :)), beq(independent)(:), ...
                                                        -C(kept, :), -d(kept)(:), limit, sqrt (eps));
  [inequalities, equalities] = deal (zeros (size (d)), zeros (size (beq)));
  if (status <= 1)
    equalities(independent) = -multipliers(1:numel (independent));
    inequalities(kept) = multipliers(numel (independent)+1:end);
  end
  parts = mat2cell (inequalities, [numel(b), n, n]);
  lambda = struct ('ineqlin', parts(1), 'eqlin', equalities, 'lower', parts(2), 'upper', parts(3));
  output.constrviolation = violation (x);
  output.firstorderopt = norm (H * x + f + C' * inequalities + Aeq' * equalities, Inf);
  exitflag = [1, 1, -3, 0](status + 1);
  if (exitflag == 1 && ! (output.firstorderopt <= 1e-5 * max (1, norm ([f; H * x], Inf))))
    exitflag = -8;
  end
  messages = {'Minimum found that satisfies the constraints.', 'The problem is unbounded.', 'Octave''s qp failed.', ''};
  output = concluded (problem, exitflag, output, messages{exitflag == [1, -3, -8, 0]});
end

function x = feasible_point (problem, n, violation)
  x = [double(problem.x0(:)); zeros(n, 1)](1:n);
  if (violation (x) > 0)
    [problem.f, problem.options] = deal (zeros (n, 1), struct ('display', 'off'));
    x = solve_linear (problem, []);
  end
end

function chosen = independent_rows (A)
  chosen = [];
  if (! isempty (A))
    [~, ~, order] = qr (A', 0);
    chosen = sort (order(1:rank (A)));
  end
end
