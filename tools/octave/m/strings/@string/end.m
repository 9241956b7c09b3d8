function last = end (s, position, count)
  extents = [size(s.texts), ones(1, count)];
  last = merge (position < count, extents(position), prod (extents(position:numel (extents))));
end
