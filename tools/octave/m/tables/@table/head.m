function t = head (t, count = 8)
  t = subsref (t, substruct ('()', {1:min(count, size (t, 1)), ':'}));
end
