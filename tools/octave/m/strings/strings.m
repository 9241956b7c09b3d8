function s = strings (varargin)
  s = string (repmat ({''}, [varargin{:}, ones(1, nargin == 0)]));
end
