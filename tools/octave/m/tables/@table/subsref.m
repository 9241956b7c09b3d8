function varargout = subsref (t, index)
  [kind, subs] = deal (index(1).type, index(1).subs);
  if (strcmp (kind, '.') && strcmp (subs, 'Properties'))
    value = t.details;
  elseif (strcmp (kind, '.') && strcmp (subs, 'Variables'))
    value = table2array (t);
  elseif (strcmp (kind, '.'))
    value = t.variables{positions(subs, t.details.VariableNames, 0)};
  elseif (numel (subs) != 2)
    error ('MATLAB:table:LinearSubscript', 'A table takes two subscripts, as in t(rows, variables).');
  else
    i = positions (subs{1}, t.details.RowNames, size (t, 1));
    j = positions (subs{2}, t.details.VariableNames, size (t, 2));
    t.variables = cellfun (@(variable) variable(i, :), t.variables(j), 'UniformOutput', false);
    t.details.VariableNames = t.details.VariableNames(j);
    if (! isempty (t.details.RowNames))
      t.details.RowNames = t.details.RowNames(i);
    end
    value = t;
    if (strcmp (kind, '{}'))
      value = table2array (t);
    end
  end
  varargout = {value};
  if (numel (index) > 1)
    varargout = {subsref(value, index(2:numel (index)))};
  end
end
