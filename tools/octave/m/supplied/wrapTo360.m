function angle = wrapTo360 (angle)
  angle = wrapped (angle, 360);
end
