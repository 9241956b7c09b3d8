function cells = table2cell (t)
  cells = cell (size (t));
  for k = 1:numel (cells)
    [i, j] = ind2sub (size (cells), k);
    variable = t.variables{j};
    cells{k} = variable(i, :);
    if (iscell (variable) && columns (variable) == 1)
      cells(k) = variable(i);
    end
  end
end
