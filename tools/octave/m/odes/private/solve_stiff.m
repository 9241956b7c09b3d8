function outputs = solve_stiff (count, fun, span, y0, varargin)
  % Octave's ode15s is an implicit DAE solver, which fails at its first step unless it is told the initial slope.
  [fun, options] = ode_inputs (fun, varargin);
  [span, y0] = deal (double (span(:)'), double (y0(:)));
  slope = @(t, y) fun (t, y)(:);
  if (! isfield (options, 'InitialSlope'))
    options.InitialSlope = pinv (full (mass (options, span(1), y0))) * slope (span(1), y0);
  end
  options = rmfield (options, intersect (fieldnames (options), {'NonNegative', 'Vectorized', 'JPattern'}));
  if (count > 1)
    [outputs{1:count}] = ode15s (slope, span, y0, odeset (options));
    return;
  end
  sol = ode15s (slope, span([1, end]), y0, odeset (options));
  [~, coefficients] = unmkpp (spline (sol.x, sol.y));
  coefficients = [zeros(rows (coefficients), 4 - columns (coefficients)), coefficients];
  pieces = permute (reshape (fliplr (coefficients), numel (y0), [], 4), [1, 3, 2]);
  if (span(end) > span(1) && size (pieces, 3) == numel (sol.x) - 1)
    sol.polynomials = pieces .* reshape (diff (sol.x), 1, 1, []) .^ (0:3);
  end
  outputs = {sol};
end
