function texts = __optimcompat_texts__ (value)
  % Any kind of text, or numbers, as a cell array of character vectors. Unlike cellstr, it keeps trailing blanks.
  if (ischar (value) && rows (value) <= 1)
    texts = {value};
  elseif (ischar (value))
    texts = num2cell (value, 2);
  elseif (iscell (value))
    texts = cellfun (@(element) [__optimcompat_texts__(element){:}, ''], value, 'UniformOutput', false);
  elseif (islogical (value))
    texts = reshape ({'false', 'true'}(value + 1), size (value));
  elseif (isnumeric (value))
    texts = arrayfun (@num2str, full (value), 'UniformOutput', false);
  elseif (isa (value, 'string'))
    texts = cellstr (value);
  elseif (isobject (value))
    texts = {char(value)};
  else
    error ('MATLAB:string:MustBeConvertibleToString', 'Conversion to string from %s is not possible.', class (value));
  end
end
