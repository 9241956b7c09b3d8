function covariance = __matlab_cov__ (x, y, varargin)
  % cov (x, y) is a 2-by-2 matrix in MATLAB, and only its corner in Octave 7.
  if (isscalar (y) && ! isscalar (x))
    covariance = cov (x, y, varargin{:});
  else
    covariance = cov ([x(:), y(:)], varargin{:});
  end
end
