function x = lsqminnorm (A, b, varargin)
  x = pinv (full (A), varargin{cellfun ('isnumeric', varargin)}) * b;
end
