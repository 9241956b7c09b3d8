function tf = isstring (~)
  tf = true;
end
