function bins = discretize (x, edges)
  if (isscalar (edges))
    error ('optimcompat:unsupported', 'discretize needs the edges of the bins, not their number.');
  end
  bins = min (lookup (edges, x), numel (edges) - 1);
  bins(! (x >= edges(1) & x <= edges(end))) = NaN;
end
