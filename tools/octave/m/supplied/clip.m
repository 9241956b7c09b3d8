function y = clip (x, lower, upper)
  y = min (max (x, lower), upper);
  y(isnan (x)) = NaN;
end
