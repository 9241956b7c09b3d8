function values = __matlab_interp1__ (x, y, varargin)
  % Linear interpolation in a vector, as an ODE's inputs often need, goes round Octave's slow general code.
  if (nargin > 2 && nargin < 6 && (nargin == 3 || strcmp (varargin{2}, 'linear')) && isvector (y) && isfloat (y) ...
      && isnumeric (points = varargin{1}) && (n = numel (x)) == numel (y) && n > 1 && all (diff (x) > 0))
    [x, y] = deal (x(:), y(:));
    k = lookup (x, points(:), 'lr');
    fraction = (points(:) - x(k)) ./ (x(k+1) - x(k));
    values = reshape (y(k) + fraction .* (y(k+1) - y(k)), size (points));
    values(fraction == 0) = y(k(fraction == 0));  % whatever its neighbour is
    values(fraction == 1) = y(k(fraction == 1) + 1);
  elseif (nargin > 3 && strcmp (varargin{2}, 'makima'))
    values = makima (x, y, points = varargin{1});
    varargin{3} = [varargin(3:end), {'extrap'}]{1};
  else
    if (nargin == 4 && any (strcmpi (varargin{2}, {'spline', 'pchip'})))
      varargin{3} = 'extrap';  % MATLAB's default for these; Octave's is NA
    end
    values = interp1 (x, y, varargin{:});
    values(isna (values)) = NaN;
    return;
  end
  if (numel (varargin) < 3 || isnumeric (varargin{3}))
    values(points < min (x) | points > max (x)) = [varargin{3:end}, NaN](1);
  end
end
