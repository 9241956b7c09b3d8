function s = vertcat (varargin)
  s = cat (1, varargin{:});
end
