function [violation, within_bounds] = __optimcompat_violation__ (problem, x)
  % The sum of a point's constraint violations.
  for name = {'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'nonlcon'}
    if (! isfield (problem, name{1}))
      problem.(name{1}) = [];
    end
  end
  [A, b, Aeq, beq, lb, ub] = linear_constraints (problem, numel (x));
  [c, ceq] = deal ([]);
  if (! isempty (problem.nonlcon))
    [c, ceq] = feval (problem.nonlcon, x);
  end
  within_bounds = all (lb <= x(:) & x(:) <= ub);
  violation = sum (max ([A * x(:) - b; c(:)], 0)) + merge (isargout (2), 0, sum (abs ([Aeq * x(:) - beq; ceq(:)])));
end
