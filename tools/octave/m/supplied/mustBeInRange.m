function mustBeInRange (value, lower, upper, varargin)
  has = @(flag) any (ismember (varargin, {flag, 'exclusive'}));
  outside = ! (lower <= value & value <= upper) | (has ('exclude-lower') & value == lower) ...
      | (has ('exclude-upper') & value == upper);
  demand (! any (outside(:)), 'mustBeInRange', sprintf ('between %g and %g', lower, upper));
end
