function varargout = subsref (options, index)
  % options.Name
  if (strcmp (index(1).type, '.'))
    value = __optimcompat_call__ ('options.get', 1, {options, index(1).subs}){1};
  else
    value = subsref ({options}, substruct ('{}', index(1).subs));
  end
  if (isscalar (index))
    varargout = {value};
  else
    [varargout{1:max (nargout, 1)}] = subsref (value, index(2:end));
  end
end
