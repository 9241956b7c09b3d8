function counts = count (text, patterns, varargin)
  [text, patterns] = folded (text, patterns, varargin);
  counts = zeros (size (text));
  for pattern = patterns(:)'
    counts += cellfun ('numel', strfind (text, pattern{1}, 'overlaps', false));
  end
end
