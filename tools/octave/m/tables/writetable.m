function writetable (t, file, varargin)
  options = file_options (varargin, {'WriteMode', 'WriteVariableNames', 'WriteRowNames'});
  [names, cells] = deal ({}, cell (height (t), 0));
  if (options.WriteRowNames && ! isempty (t.Properties.RowNames))
    [names, cells] = deal ({'Row'}, t.Properties.RowNames);
  end
  for name = t.Properties.VariableNames
    values = t.(name{1});
    if (isnumeric (values) || islogical (values))
      values = num2cell (values);
    elseif (! iscell (values))
      values = __optimcompat_texts__ (values);
    end
    if (columns (values) > 1)
      name = arrayfun (@(k) sprintf ('%s_%d', name{1}, k), 1:columns (values), 'UniformOutput', false);
    end
    [names, cells] = deal ([names, name], [cells, values]);
  end
  if (options.WriteVariableNames && ! (strcmp (options.WriteMode, 'append') && isfile (char (file))))
    cells = [names; cells];
  end
  write_cells (cells, file, options);
end
