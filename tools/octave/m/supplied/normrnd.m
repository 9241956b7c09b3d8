function x = normrnd (mu, sigma, varargin)
  sigma(sigma < 0) = NaN;
  x = mu + sigma .* randn (merge (isempty (varargin), size (mu + sigma), [varargin{:}]));
end
