function result = makima (x, y, points)
  % Akima's (1970) piecewise cubic, with the weights that MATLAB documents for its modified form.
  if (! isvector (y))
    error ('optimcompat:unsupported', 'makima is supported for a vector of values only.');
  end
  [x, order] = sort (x(:));
  y = y(order)(:);
  h = diff (x);
  d = diff (y) ./ h;
  extended = d;
  for k = 1:2
    extended = [2 * extended(1) - extended(min (2, end)); extended; 2 * extended(end) - extended(max (end - 1, 1))];
  end
  w = abs (diff (extended)) + abs (extended(1:end-1) + extended(2:end)) / 2;
  s = (w(3:end) .* extended(2:end-2) + w(1:end-2) .* extended(3:end-1)) ./ max (w(3:end) + w(1:end-2), realmin);
  [left, right] = deal (s(1:end-1), s(2:end));
  result = mkpp (x, [(left + right - 2 * d) ./ h .^ 2, (3 * d - 2 * left - right) ./ h, left, y(1:end-1)]);
  if (nargin > 2)
    result = ppval (result, points);
  end
end
