function values = __matlab_interp1__ (x, y, points, ~, varargin)
  % interp1 with the method 'makima'.
  values = makima (x, y, points);
  if (! isempty (varargin) && isnumeric (varargin{1}))
    values(points < min (x) | points > max (x)) = varargin{1};
  end
end
