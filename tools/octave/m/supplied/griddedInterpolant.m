function F = griddedInterpolant (varargin)
  % As a function handle, so it can be called but has no properties.
  words = varargin(cellfun ('ischar', varargin));
  data = varargin(! cellfun ('ischar', varargin));
  method = [words, {'linear'}]{1};
  beyond = [words(2:end), {method}]{1};
  [grid, values] = deal (data(1:end-1), data{end});
  if (isscalar (grid) && iscell (grid{1}))
    grid = grid{1};
  elseif (isempty (grid))
    grid = arrayfun (@(n) 1:n, merge (isvector (values), numel (values), size (values)), 'UniformOutput', false);
  end
  grid = cellfun (@(points) unique (points)(:), grid, 'UniformOutput', false);
  if (! any (strcmp (beyond, {method, 'none', 'nearest'})) ...
      || (numel (grid) > 1 && ! strcmp (method, 'linear') && ! strcmp (method, 'spline')))
    error ('optimcompat:unsupported', 'griddedInterpolant: ''%s'' with extrapolation ''%s'' is not supported here.', ...
           method, beyond);
  end
  F = @(varargin) interpolate (grid, values, method, beyond, varargin);
end

function result = interpolate (grid, values, method, beyond, points)
  if (iscell (points{1}))
    [points{1:numel (grid)}] = ndgrid (points{1}{:});
  elseif (numel (points) < numel (grid))
    points = num2cell (points{1}, 1);
  end
  clamped = cellfun (@(p, g) min (max (p, g(1)), g(end)), points, grid, 'UniformOutput', false);
  if (strcmp (beyond, 'nearest'))
    points = clamped;
  end
  if (strcmp (method, 'makima'))
    result = makima (grid{1}, values, points{1});
  elseif (isscalar (grid))
    result = interp1 (grid{1}, values(:), points{1}, method, 'extrap');
  else
    result = reshape (tensor_product (grid, values, method, points), size (points{1}));
  end
  if (strcmp (beyond, 'none'))
    result(any (cat (ndims (result) + 1, cellfun (@ne, points, clamped, 'UniformOutput', false){:}), ...
                ndims (result) + 1)) = NaN;
  end
end

function result = tensor_product (grid, values, method, points)
  % Both methods are linear in the values, so each dimension contributes a matrix of weights.
  weights = @(k) interp1 (grid{k}, eye (numel (grid{k})), points{k}(:), method, 'extrap');
  result = weights (1) * values(:, :);
  for k = 2:numel (grid)
    result = sum (reshape (result, rows (result), numel (grid{k}), []) .* weights (k), 2)(:, :);
  end
end
