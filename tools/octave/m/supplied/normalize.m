function x = normalize (x, varargin)
  dimension = [find(size (x) != 1, 1), 1](1);
  if (! isempty (varargin) && isnumeric (varargin{1}))
    [dimension, varargin] = deal (varargin{1}, varargin(2:end));
  end
  method = [varargin, {'zscore'}]{1};
  if (numel (varargin) > 1 && ! isnumeric (varargin{2}))
    method = [method, ' ', varargin{2}];
  end
  centre = __optimcompat_reduce__ ('mean', x, dimension, 'omitnan');
  spread = __optimcompat_reduce__ ('std', x, 0, dimension, 'omitnan');
  switch (method)
    case {'zscore', 'zscore std'}
      x = (x - centre) ./ spread;
    case 'center'
      x -= [varargin(2:end), {centre}]{1};
    case 'scale'
      x ./= [varargin(2:end), {spread}]{1};
    case 'norm'
      x ./= vecnorm (x, [varargin{2:end}, 2](1), dimension);
    case 'range'
      ends = [varargin{2:end}, 0, 1];
      x = rescale (x, ends(1), ends(2), 'inputmin', min (x, [], dimension), 'inputmax', max (x, [], dimension));
    otherwise
      error ('optimcompat:unsupported', 'normalize: the method ''%s'' is not supported.', method);
  end
end
