function value = __optimcompat_text__ (value)
  % A string as characters, or a string array as a cell array of them; anything else as it is.
  if (isobject (value) && isa (value, 'string'))
    value = cellstr (value);
    if (isscalar (value))
      value = value{1};
    end
  end
end
