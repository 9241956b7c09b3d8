function names = numbered_names (stem, count)
  stem = merge (isvarname (stem), stem, 'Var');
  names = arrayfun (@(k) sprintf ('%s%d', stem, k), 1:count, 'UniformOutput', false);
end
