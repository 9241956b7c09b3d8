function t = subsasgn (t, index, value)
  [kind, subs, rest] = deal (index(1).type, index(1).subs, index(2:numel (index)));
  is_deletion = isnumeric (value) && size_equal (value, []) && isempty (rest);
  if (strcmp (kind, '.') && strcmp (subs, 'Properties'))
    t.details = assigned_detail (t.details, rest, __optimcompat_text__ (value));
  elseif (is_deletion && strcmp (kind, '.'))
    t = without (t, {':', subs});
  elseif (is_deletion)
    t = without (t, subs);
  elseif (strcmp (kind, '.'))
    t = with_variable (t, subs, rest, value);
  else
    t = with_block (t, subs, value);
  end
  t = checked (t);
end

function details = assigned_detail (details, index, value)
  if (numel (index) == 2 && strcmp (index(1).subs, 'VariableNames'))
    details.VariableNames(positions (index(2).subs{1}, details.VariableNames, 0)) = __optimcompat_texts__ (value);
  else
    details = subsasgn (details, index, value);
  end
end

function t = without (t, subs)
  if (strcmp (subs{2}, ':'))
    subs{1} = setdiff (1:size (t, 1), positions (subs{1}, t.details.RowNames, size (t, 1)));
  else
    subs{2} = setdiff (1:size (t, 2), positions (subs{2}, t.details.VariableNames, size (t, 2)));
  end
  t = subsref (t, substruct ('()', subs));
end

function t = with_variable (t, name, rest, value)
  k = name;
  if (ischar (name))
    k = [find(strcmp (t.details.VariableNames, name)), size(t, 2) + 1](1);
    t.details.VariableNames{k} = name;
  end
  if (! isempty (rest))
    if (k > size (t, 2))
      t.variables{k} = merge (strcmp (rest(1).type, '{}'), cell (0, 1), grown (value, 0));
    end
    if (isscalar (rest(1).subs))
      rest(1).subs{2} = 1;
    end
    value = subsasgn (t.variables{k}, rest, value);
  end
  t.variables{k} = value;
  if (! isempty (rest))
    height = max (cellfun (@(variable) size (variable, 1), t.variables));
    t.variables = cellfun (@(variable) grown (variable, height), t.variables, 'UniformOutput', false);
  end
end

function t = with_block (t, subs, value)
  if (iscell (value))
    value = cell2table (value);
  elseif (! isa (value, 'table'))
    value = array2table (value);
  end
  if (size (t, 2) == 0)
    t = subsref (value, substruct ('()', {[], ':'}));
  end
  i = positions (subs{1}, t.details.RowNames, size (t, 1));
  j = positions (subs{2}, t.details.VariableNames, size (t, 2));
  if (! any (size (value, 2) == [1, numel(j)]))
    error ('MATLAB:table:WrongNumberRHSCols', ...
           'The right side must have one column for each table variable that is assigned.');
  end
  t.variables = cellfun (@(variable) grown (variable, max ([i, size(t, 1)])), t.variables, 'UniformOutput', false);
  for k = 1:numel (j)
    t.variables{j(k)} = subsasgn (t.variables{j(k)}, substruct ('()', {i, ':'}), ...
                                  value.variables{min (k, size (value, 2))});
  end
end

function variable = grown (variable, height)
  if (isa (variable, 'string'))
    variable = string (resize (cellstr (variable), height, size (variable, 2)));
  else
    variable = resize (variable, height, columns (variable));
  end
end
