function x = unifrnd (a, b, varargin)
  x = a + (b - a) .* rand (merge (isempty (varargin), size (a + b), [varargin{:}]));
end
