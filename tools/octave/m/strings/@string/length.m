function count = length (s)
  count = length (s.texts);
end
