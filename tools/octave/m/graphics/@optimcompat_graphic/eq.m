function same = eq (a, b)
  same = double (a) == double (b);
end
