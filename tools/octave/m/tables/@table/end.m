function last = end (t, position, ~)
  last = size (t, position);
end
