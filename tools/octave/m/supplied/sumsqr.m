function total = sumsqr (x)
  total = sumsq (x(isfinite (x)));
end
