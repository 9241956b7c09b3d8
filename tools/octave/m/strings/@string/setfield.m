function s = setfield (s, name, value)
  s.(char (name)) = value;
end
