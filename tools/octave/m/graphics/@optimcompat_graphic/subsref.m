function varargout = subsref (handles, index)
  value = handles;
  for k = 1:numel (index)
    try
      if (! isa (value, 'optimcompat_graphic'))
        value = subsref (value, index(k));
      elseif (strcmp (index(k).type, '.'))
        value = __optimcompat_draw__ ('get', 1, {value, index(k).subs}){1};
      else
        value = optimcompat_graphic (value.ids(index(k).subs{:}));
      end
    catch
      value = optimcompat_graphic (NaN);  % Our scene has fewer parts than MATLAB's.
    end
  end
  varargout = {value};
end
