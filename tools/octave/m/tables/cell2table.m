function t = cell2table (cells, varargin)
  variables = num2cell (cells, 1);
  for k = 1:numel (variables)
    column = variables{k};
    if (! any (cellfun ('ischar', column)) && ! isempty (column) ...
        && all (cellfun (@(value) size (value, 1), column) == 1) ...
        && ! any (diff (cellfun (@(value) size (value, 2), column))))
      variables{k} = vertcat (column{:});
    end
  end
  t = table (variables{:}, 'VariableNames', numbered_names (inputname (1, false), numel (variables)), varargin{:});
end
