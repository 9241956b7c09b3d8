function result = __optimcompat_like_text__ (transform, text)
  % Apply a function of one character vector to a string array, a cell array or characters, and keep that kind.
  if (ischar (text))
    result = transform (text);
  elseif (iscell (text))
    result = cellfun (transform, text, 'UniformOutput', false);
  else
    result = string (cellfun (transform, cellstr (text), 'UniformOutput', false));
  end
end
