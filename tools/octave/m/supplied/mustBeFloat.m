function mustBeFloat (value)
  demand (isfloat (value), 'mustBeFloat', 'a floating-point array');
end
