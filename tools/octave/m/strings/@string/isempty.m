function tf = isempty (s)
  tf = isempty (s.texts);
end
