function count = width (array)
  count = size (array, 2);
end
