function s = plus (a, b)
  [a, b] = paired (a, b);
  s = string (cellfun (@horzcat, a, b, 'UniformOutput', false));
end
