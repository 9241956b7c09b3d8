function [x, fval, exitflag, output, lambda] = solve_linear (problem, integers)
  % A linear program, with GLPK.
  f = full (double (problem.f(:)));
  if (isempty (f))
    f = zeros (max (cellfun (@(part) columns (part), {problem.Aineq, problem.Aeq, problem.lb(:)', problem.ub(:)'})), 1);
  end
  n = numel (f);
  [A, b, Aeq, beq, lb, ub] = linear_constraints (problem, n);
  types = repmat ('C', 1, n);
  types(integers) = 'I';
  [lb(integers), ub(integers)] = deal (ceil (lb(integers)), floor (ub(integers)));
  kept = b < Inf;
  % GLPK needs at least one row, so a free one is added.
  senses = [repmat('U', 1, nnz (kept)), repmat('S', 1, numel (beq)), 'F'];
  settings = struct ('msglev', 0, 'itlim', min (option (problem, 'MaxIter', Inf), double (intmax ())));
  solve = @(cost) glpk (cost, [A(kept, :); Aeq; ones(1, n)], [b(kept); beq; 0], lb, ub, senses, types, 1, settings);
  exitflag = -2;
  if (all (lb <= ub))
    [x, fval, failure, extra] = solve (f);
    exitflag = exit_flag (failure, extra.status, solve, n);
  end
  output = struct ('iterations', [], 'algorithm', 'simplex (GLPK)', 'constrviolation', []);
  if (exitflag != 1)
    [x, fval, lambda] = deal ([]);
  else
    output.constrviolation = max ([0; A * x - b; abs(Aeq * x - beq); lb - x; x - ub]);
    lambda = [];
  end
  if (exitflag == 1 && isempty (integers))
    lambda = struct ('lower', max (extra.redcosts, 0), 'upper', max (-extra.redcosts, 0), ...
                     'eqlin', 0 - extra.lambda(nnz (kept)+1:end-1)(:), 'ineqlin', zeros (size (b)));
    lambda.ineqlin(kept) = 0 - extra.lambda(1:nnz (kept));
  end
  messages = {'Optimal solution found.', 'No feasible solution found.', 'Problem is unbounded.', 'GLPK failed.', ''};
  output = concluded (problem, exitflag, output, messages{exitflag == [1, -2, -3, -4, 0]});
end

function exitflag = exit_flag (failure, status, solve, n)
  [OPTIMAL, NO_FEASIBLE, UNBOUNDED] = deal (5, 4, 6);
  [ITERATION_LIMIT, NO_PRIMAL, NO_DUAL] = deal (8, 10, 11);
  if (! failure && status == OPTIMAL)
    exitflag = 1;
  elseif (failure == NO_PRIMAL || (! failure && status == NO_FEASIBLE))
    exitflag = -2;
  elseif (failure == NO_DUAL || (! failure && status == UNBOUNDED))
    [~, ~, failure, extra] = solve (zeros (n, 1));  % Without a dual solution it is unbounded only if it is feasible.
    exitflag = merge (! failure && extra.status == OPTIMAL, -3, -2);
  else
    exitflag = merge (failure == ITERATION_LIMIT, 0, -4);
  end
end
