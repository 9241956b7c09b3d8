function items = __optimcompat_columns__ (array)
  % What `for` goes through, as a cell array. Octave's `for` cannot go through an object.
  items = cell (1, size (array(:, :), 2));
  for k = 1:numel (items)
    items{k} = array(:, k);
  end
end
