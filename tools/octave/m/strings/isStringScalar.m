function tf = isStringScalar (value)
  tf = isa (value, 'string') && numel (value) == 1;
end
