function best = lhsdesign (n, p, varargin)
  % A Latin hypercube sample of N points in P dimensions: the best of several by the given criterion.
  options = struct ('Smooth', 'on', 'Criterion', 'maximin', 'Iterations', 5);
  [~, given] = __optimcompat_named__ (varargin, 0, 0, fieldnames (options)');
  for [value, name] = given
    options.(name) = __optimcompat_text__ (value);
  end
  merits = struct ('none', @(x) 0, 'maximin', @least_distance, 'correlation', @(x) -sumsq (corr (x)(:)));
  for k = 1:merge (strcmpi (options.Criterion, 'none'), 1, options.Iterations)
    [~, strata] = sort (rand (n, p), 1);
    x = (strata - merge (strcmpi (options.Smooth, 'on'), rand (n, p), 0.5)) / n;
    merit = merits.(lower (options.Criterion)) (x);
    if (k == 1 || merit > best_merit)
      [best, best_merit] = deal (x, merit);
    end
  end
end

function distance = least_distance (x)
  distance = Inf;
  for k = 2:rows (x)
    distance = min (distance, min (sumsq (x(1:k-1, :) - x(k, :), 2)));
  end
end
