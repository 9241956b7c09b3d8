function p = normcdf (x, varargin)
  upper_tail = ! isempty (varargin) && strcmp (varargin{end}, 'upper');
  [mu, sigma] = [varargin(1:end-upper_tail), {0, 1}(numel (varargin)-upper_tail+1:end)]{:};
  z = (x - mu) ./ sigma;
  z(x == mu & sigma == 0) = Inf;
  p = erfc (merge (upper_tail, z, -z) / sqrt (2)) / 2;
  p(sigma < 0 & true (size (p))) = NaN;
end
