function [counts, edges, bins] = histcounts (x, varargin)
  % Bins that are not given exactly span the data evenly; MATLAB would round their edges.
  edges = min (max (ceil (sqrt (numel (x))), 1), 50);
  if (! isempty (varargin) && isnumeric (varargin{1}))
    [edges, varargin] = deal (varargin{1}, varargin(2:end));
  end
  given = cell2struct (varargin(2:2:end), lower (varargin(1:2:end)), 2);
  limits = double ([min(x(isfinite (x))), max(x(isfinite (x))), 0, 1](1:2));
  if (isfield (given, 'binlimits'))
    limits = given.binlimits;
  end
  limits += (limits(1) == limits(2)) * [-0.5, 0.5];
  for name = intersect (fieldnames (given)', {'numbins', 'binedges'})
    edges = given.(name{1});
  end
  if (isfield (given, 'binwidth'))
    edges = given.binwidth * (floor (limits(1) / given.binwidth):ceil (limits(2) / given.binwidth));
  elseif (isscalar (edges))
    edges = linspace (limits(1), limits(2), edges + 1);
  end
  bins = discretize (x, edges);
  bins(isnan (bins)) = 0;
  edges = edges(:)';
  counts = accumarray (bins(bins > 0)(:), 1, [numel(edges) - 1, 1])';
  if (isfield (given, 'normalization'))
    forms = struct ('count', counts, 'probability', counts / numel (x), 'pdf', counts / numel (x) ./ diff (edges), ...
                    'countdensity', counts ./ diff (edges), 'cumcount', cumsum (counts), 'cdf', ...
                    cumsum (counts) / numel (x));
    counts = forms.(lower (given.normalization));
  end
end
