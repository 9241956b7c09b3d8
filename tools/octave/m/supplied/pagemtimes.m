function z = pagemtimes (x, varargin)
  y = varargin{1};
  if (nargin == 4)
    [x, y] = deal (turned (x, varargin{1}), turned (varargin{2}, varargin{3}));
  end
  if (all (size (x)(1:2) == 1) || all (size (y)(1:2) == 1))
    z = x .* y;
    return;
  elseif (columns (x) != rows (y))
    error ('MATLAB:pagemtimes:innerdim', 'pagemtimes: the pages of the two arrays cannot be multiplied.');
  end
  z = sum (reshape (x, [rows(x), columns(x), 1, size(x)(3:end)]) .* reshape (y, [1, size(y)]), 2);
  z = reshape (z, [rows(x), columns(y), size(z)(4:end)]);
end

function x = turned (x, how)
  if (! strcmp (how, 'none'))
    x = pagetranspose (merge (strcmp (how, 'ctranspose'), conj (x), x));
  end
end
