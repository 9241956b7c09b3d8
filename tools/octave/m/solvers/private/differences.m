function jacobian = differences (fun, x, lb = -Inf, ub = Inf)
  % A Jacobian by central differences, which are one-sided at a bound.
  [lb, ub] = deal (lb(:) + zeros (numel (x), 1), ub(:) + zeros (numel (x), 1));
  for k = numel (x):-1:1
    [behind, ahead] = deal (x);
    step = eps^(1/3) * max (abs (x(k)), 1e-2);
    [behind(k), ahead(k)] = deal (max (x(k) - step, lb(k)), min (x(k) + step, ub(k)));
    jacobian(:, k) = (fun (ahead)(:) - fun (behind)(:)) / max (ahead(k) - behind(k), realmin);
  end
end
