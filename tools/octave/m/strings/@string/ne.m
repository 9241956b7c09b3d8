function different = ne (a, b)
  different = ! eq (a, b);
end
