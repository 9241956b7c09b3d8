function varargout = convertStringsToChars (varargin)
  varargout = __optimcompat_characters__ (varargin{:});
end
