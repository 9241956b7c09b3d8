function s = horzcat (varargin)
  s = cat (2, varargin{:});
end
