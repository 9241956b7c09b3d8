function values = __optimcompat_characters__ (varargin)
  % A list of arguments as a cell array, with characters for its strings.
  values = cellfun (@__optimcompat_text__, varargin, 'UniformOutput', false);
end
