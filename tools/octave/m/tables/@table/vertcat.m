function t = vertcat (varargin)
  t = varargin{find (cellfun ('isclass', varargin, 'table'), 1)};
  parts = varargin(cellfun (@(part) size (part, 1), varargin) > 0);
  if (isempty (parts))
    return;
  end
  if (size (t, 2) == 0)
    t = parts{1};
  end
  names = t.details.VariableNames;
  [blocks, row_names] = deal ({});
  for k = 1:numel (parts)
    part = parts{k};
    if (iscell (part))
      part = cell2table (part, 'VariableNames', names);
    end
    blocks(k, :) = part.variables(positions (names, part.details.VariableNames, 0));
    row_names = [row_names; part.details.RowNames];
  end
  t.variables = cellfun (@(column) vertcat (column{:}), num2cell (blocks, 1), 'UniformOutput', false);
  t.details.RowNames = row_names;
end
