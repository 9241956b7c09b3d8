function tf = isempty (t)
  tf = any (size (t) == 0);
end
