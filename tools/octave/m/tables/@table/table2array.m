function array = table2array (t)
  array = horzcat (t.variables{:});
end
