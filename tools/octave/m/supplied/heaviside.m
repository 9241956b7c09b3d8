function y = heaviside (x)
  y = (sign (x) + 1) / 2;
end
