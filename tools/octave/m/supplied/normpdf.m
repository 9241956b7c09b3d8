function density = normpdf (x, mu = 0, sigma = 1)
  sigma(sigma <= 0) = NaN;
  density = exp (-((x - mu) ./ sigma) .^ 2 / 2) ./ (sqrt (2 * pi) * sigma);
end
