function angle = wrapToPi (angle)
  outside = abs (angle) > pi;
  angle(outside) = wrapped (angle(outside) + pi, 2 * pi) - pi;
end
