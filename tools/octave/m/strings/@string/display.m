function display (s)
  name = regexprep ([inputname(1), ' = '], '^ = $', '');
  if (isscalar (s.texts))
    printf ('%s"%s"\n', name, s.texts{1});
  else
    printf ('%s%dx%d string array\n', name, rows (s.texts), columns (s.texts));
    disp (s);
  end
end
