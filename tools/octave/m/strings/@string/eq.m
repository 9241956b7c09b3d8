function same = eq (a, b)
  [a, b] = paired (a, b);
  same = strcmp (a, b) | (cellfun ('isempty', a) & cellfun ('isempty', b));
end
