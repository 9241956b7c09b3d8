function value = __optimcompat_conform__ (value, name, extents, kind)
  % Convert an argument to the class and size in its arguments block. An extent of NaN stands for a colon.
  if (! isempty (kind) && ! isa (value, kind))
    if (! any (regexp (kind, '^(double|single|logical|char|string|u?int\d+)$')))
      error ('MATLAB:validation:UnableToConvert', 'Invalid argument ''%s''. Value must be of type %s.', name, kind);
    end
    value = feval (kind, value);
  end
  if (isempty (extents) || fits (size (value), extents))
    return;
  end
  extents_or_one = merge (isnan (extents), 1, extents);
  if (isscalar (value))
    value = repmat (value, extents_or_one);
  elseif (isvector (value) && fits (fliplr (size (value)), extents))
    value = value.';
  elseif (isempty (value) && any (isnan (extents)))
    value = reshape (value, merge (isnan (extents), 0, extents));
  else
    error ('MATLAB:validation:IncompatibleSize', 'Invalid argument ''%s''. Value must have size %s.', name, ...
           strrep (strrep (mat2str (extents), 'NaN', ':'), ' ', ','));
  end
end

function found = fits (actual, extents)
  actual(end+1:numel (extents)) = 1;
  found = numel (actual) == numel (extents) && all (actual == extents | isnan (extents));
end
