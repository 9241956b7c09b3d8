function M = mass (options, t, y)
  if (! isfield (options, 'Mass'))
    M = 1;
  elseif (isnumeric (options.Mass))
    M = options.Mass;
  elseif (nargin (options.Mass) == 1)
    M = options.Mass (t);
  else
    M = options.Mass (t, y);
  end
end
