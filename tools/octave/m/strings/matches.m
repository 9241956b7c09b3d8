function found = matches (text, patterns, varargin)
  [text, patterns] = folded (text, patterns, varargin);
  found = ismember (text, patterns);
end
