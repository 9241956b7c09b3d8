function x = optimvar (name, varargin)
  % x = optimvar (name, n1, n2, ..., 'Type', type, 'LowerBound', lb, 'UpperBound', ub)
  if (any (cellfun ('iscell', varargin)))
    error ('optimcompat:unsupported', 'optimvar: index names are not supported. Give sizes instead.');
  end
  [extents, given] = __optimcompat_named__ (varargin, 0, Inf, {'Type', 'LowerBound', 'UpperBound'});
  shape = [extents{:}, 1, 1];
  variable = struct ('Name', char (name), 'Type', 'continuous', 'LowerBound', -Inf (shape), 'UpperBound', Inf (shape));
  for [value, property] = given
    if (strcmp (property, 'Type'))
      variable.Type = char (value);
    else
      variable.(property)(:) = value(:);
    end
  end
  id = __optimcompat_step__ (struct ('fun', [], 'inputs', [], 'variable', variable));
  x = with_parts (optimexpr (), id, 1, min (max (ones (shape), variable.LowerBound), variable.UpperBound), '', ...
                  variable.Name);
end
