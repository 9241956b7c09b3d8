function different = ne (a, b)
  different = double (a) != double (b);
end
