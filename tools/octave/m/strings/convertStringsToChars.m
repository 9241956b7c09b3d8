function varargout = convertStringsToChars (varargin)
  varargout = cellfun (@__optimcompat_text__, varargin, 'UniformOutput', false);
end
