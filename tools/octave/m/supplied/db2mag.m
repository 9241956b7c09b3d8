function magnitude = db2mag (decibels)
  magnitude = 10 .^ (decibels / 20);
end
