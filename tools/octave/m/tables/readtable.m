function t = readtable (file, varargin)
  options = file_options (varargin, {'NumHeaderLines', 'ReadVariableNames', 'VariableNamingRule', ...
                                     'PreserveVariableNames', 'TextType'});
  [texts, numbers, is_text] = read_cells (file, options);
  has_numbers = any (! isnan (numbers), 2);
  header = [find(has_numbers, 1) - 1, 1](1);  % the row above the first number; any rows above that are a title
  names = arrayfun (@(k) sprintf ('Var%d', k), 1:columns (texts), 'UniformOutput', false);
  if (! isempty (options.ReadVariableNames))
    header = merge (options.ReadVariableNames, max (header, 1), header * any (has_numbers));
  end
  if (header > 0 && ! isequal (options.ReadVariableNames, false))
    given = ! cellfun ('isempty', texts(header, :));
    names(given) = texts(header, given);
  end
  if (! (options.PreserveVariableNames || strcmp (options.VariableNamingRule, 'preserve')))
    names = matlab.lang.makeValidName (names);
  end
  body = header+1:rows (texts);
  variables = num2cell (numbers(body, :), 1);
  for k = find (any (is_text(body, :), 1))
    variables{k} = feval (merge (strcmp (options.TextType, 'string'), @string, @(same) same), texts(body, k));
  end
  t = table (variables{:}, 'VariableNames', matlab.lang.makeUniqueStrings (names));
end
