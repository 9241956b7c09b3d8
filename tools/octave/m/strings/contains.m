function found = contains (varargin)
  found = count (varargin{:}) > 0;
end
