function tf = is_on (problem, name)
  value = option (problem, name, 'off');
  tf = strcmp (value, 'on') || isequal (value, true);
end
