function s = table2struct (t)
  s = cell2struct (table2cell (t), t.details.VariableNames, 2);
end
