function x = norminv (p, mu = 0, sigma = 1)
  sigma(sigma <= 0) = NaN;
  x = mu - sqrt (2) * sigma .* erfcinv (2 * p);
end
