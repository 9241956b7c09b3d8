function constraints = optimconstr (varargin)
  constraints = optimexpr ([varargin{:}, 1, 1]);
end
