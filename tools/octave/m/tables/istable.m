function tf = istable (value)
  tf = isa (value, 'table');
end
