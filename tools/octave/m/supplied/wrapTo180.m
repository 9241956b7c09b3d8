function angle = wrapTo180 (angle)
  outside = abs (angle) > 180;
  angle(outside) = wrapped (angle(outside) + 180, 360) - 180;
end
