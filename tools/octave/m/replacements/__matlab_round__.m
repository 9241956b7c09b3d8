function y = __matlab_round__ (x, digits, kind = 'decimals')
  if (strncmpi (char (kind), 'significant', 1))
    digits -= floor (log10 (abs (x))) + 1;
    digits(! isfinite (digits)) = 0;
  end
  % Powers of ten are exact and their reciprocals are not.
  [up, down] = deal (10 .^ max (digits, 0), 10 .^ max (-digits, 0));
  y = round (x .* up ./ down) ./ up .* down;
  y(! isfinite (y)) = x(! isfinite (y));
end
