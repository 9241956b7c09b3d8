function names = fieldnames (options)
  names = __optimcompat_call__ ('options.names', 1, {options}){1}(:);
end
