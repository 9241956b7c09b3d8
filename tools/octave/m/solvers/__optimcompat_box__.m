function [lb, ub] = __optimcompat_box__ (problem, reach)
  % The problem's bounds as rows, with those that are missing put REACH from zero, or twice that from the other bound.
  [lb, ub] = deal (-Inf (1, numel (problem.x0)), Inf (1, numel (problem.x0)));
  if (isfield (problem, 'lb'))
    [lb(:), ub(:)] = bounds_of (problem, numel (lb));
  end
  lb(isinf (lb) & isinf (ub)) = -reach;
  lb(isinf (lb)) = ub(isinf (lb)) - 2 * reach;
  ub(isinf (ub)) = lb(isinf (ub)) + 2 * reach;
end
