function numbers = double (s)
  numbers = str2double (s.texts);
end
