function runs = __optimcompat_global_search__ (solver, problem)
  % The local runs of GlobalSearch.
  clock = tic ();
  runs = __optimcompat_local_run__ (solver, problem, problem.x0, 1);
  points = trial_points (problem, solver.NumTrialPoints);
  scores = cellfun (@(point) score (problem, point), num2cell (points, 2));
  stage_one = min (solver.NumStageOnePoints, rows (points));
  [threshold, best] = min (scores(1:stage_one));
  runs(2) = __optimcompat_local_run__ (solver, problem, points(best, :), 2);
  basins = with_basin (with_basin (struct ('centre', {}, 'radius', {}, 'hits', {}), runs(1)), runs(2));
  waited = 0;
  for k = stage_one+1:rows (points)
    inside = arrayfun (@(basin) norm (points(k, :) - basin.centre) < solver.DistanceThresholdFactor * basin.radius, ...
                       basins);
    basins = worn (basins, inside, solver);
    if (scores(k) < threshold && ! any (inside))
      runs(end+1) = __optimcompat_local_run__ (solver, problem, points(k, :), numel (runs) + 1);
      [basins, threshold, waited] = deal (with_basin (basins, runs(end)), scores(k), 0);
    elseif (scores(k) >= threshold && ++waited >= solver.MaxWaitCycle)
      [threshold, waited] = deal (threshold + solver.PenaltyThresholdFactor * (1 + abs (threshold)), 0);
    end
    if (toc (clock) > solver.MaxTime)
      break;
    end
  end
end

function points = trial_points (problem, count)
  % Uniform between bounds. Where a bound is missing, at every scale from 1 to 10^4 about x0.
  [lb, ub] = __optimcompat_box__ (problem, 1e4);
  [other_lb, other_ub] = __optimcompat_box__ (problem, 1);
  open = lb != other_lb | ub != other_ub;
  centre = min (max (problem.x0(:)', lb), ub);
  reach = max (10 .^ (4 * rand (count, 1)), merge (open, 0, Inf));
  [lb, ub] = deal (max (lb, centre - reach), min (ub, centre + reach));
  points = lb + (ub - lb) .* rand (size (lb));
end

function value = score (problem, point)
  x = reshape (point, size (problem.x0));
  try
    value = feval (problem.objective, x) + 1000 * __optimcompat_violation__ (problem, x);
  catch
    value = Inf;
  end
  if (! isreal (value) || isnan (value))
    value = Inf;
  end
end

function basins = with_basin (basins, run)
  if (run.Exitflag > 0)
    basins(end+1) = struct ('centre', run.X(:)', 'radius', norm (run.X(:) - run.X0{1}(:)), 'hits', 0);
  end
end

function basins = worn (basins, inside, solver)
  % A basin that keeps turning points away shrinks.
  for k = 1:numel (basins)
    basins(k).hits = inside(k) * (basins(k).hits + 1);
    if (basins(k).hits >= solver.MaxWaitCycle)
      [basins(k).radius, basins(k).hits] = deal ((1 - solver.BasinRadiusFactor) * basins(k).radius, 0);
    end
  end
end
