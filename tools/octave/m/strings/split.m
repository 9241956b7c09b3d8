function parts = split (text, delimiter = {' ', "\t", "\n"})
  delimiter = __optimcompat_texts__ (delimiter);
  pieces = @(one) strsplit (one, delimiter, 'CollapseDelimiters', false);
  parts = vertcat (cellfun (pieces, __optimcompat_texts__ (text), 'UniformOutput', false){:});
  if (rows (parts) == 1)
    parts = parts';
  end
  if (isa (text, 'string'))
    parts = string (parts);
  end
end
