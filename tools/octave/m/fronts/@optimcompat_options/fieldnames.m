function names = fieldnames (options)
  names = fieldnames (struct (options));
end
