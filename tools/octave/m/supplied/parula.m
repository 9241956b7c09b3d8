function map = parula (count = 256)
  % MATLAB's own colours are not ours to copy; these run from blue to yellow as well.
  map = viridis (count);
end
