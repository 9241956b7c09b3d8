function angle = wrapTo2Pi (angle)
  angle = wrapped (angle, 2 * pi);
end
