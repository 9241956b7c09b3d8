function s = struct (varargin)
  % Names become characters; values stay strings.
  varargin(1:2:nargin-1) = __optimcompat_characters__ (varargin{1:2:nargin-1});
  s = builtin ('struct', varargin{:});
end
