function names = properties (options)
  names = fieldnames (options);
end
