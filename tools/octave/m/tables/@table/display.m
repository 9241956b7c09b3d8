function display (t)
  printf ('%s =\n\n  %dx%d table\n\n', regexprep (inputname (1), '^$', 'ans', 'emptymatch'), size (t));
  disp (t);
end
