function throwAsCaller (failure)
  throw (failure);
end
