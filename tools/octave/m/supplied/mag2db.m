function decibels = mag2db (magnitude)
  decibels = 2 * pow2db (magnitude);
end
