function power = db2pow (decibels)
  power = 10 .^ (decibels / 10);
end
