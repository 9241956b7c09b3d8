function count = height (array)
  count = size (array, 1);
end
