function decibels = pow2db (power)
  power(power < 0) = NaN;
  decibels = 10 * log10 (power);
end
