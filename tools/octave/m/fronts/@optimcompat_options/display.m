function display (options)
  name = inputname (1, false);
  if (isvarname (name))
    printf ('%s =\n\n', name);
  end
  disp (options);
  printf ('\n');
end
