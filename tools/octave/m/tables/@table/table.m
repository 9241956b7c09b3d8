function t = table (varargin)
  % MATLAB's table: named variables with the same number of rows.
  names = {'VariableNames', 'RowNames', 'Size', 'VariableTypes'};
  count = find ([cellfun(@(input) ischar (input) && any (strcmpi (input, names)), varargin), true], 1) - 1;
  [variables, options] = __optimcompat_named__ (varargin, count, count, names);
  if (isfield (options, 'Size'))
    variables = cellfun (@(type) blank (type, options.Size(1)), __optimcompat_texts__ (options.VariableTypes)(:)', ...
                         'UniformOutput', false);
  end
  details = struct ('VariableNames', {cell(1, 0)}, 'RowNames', {{}}, 'Description', '', 'VariableUnits', {{}}, ...
                    'VariableDescriptions', {{}}, 'UserData', []);
  for k = 1:numel (variables)
    details.VariableNames{k} = sprintf ('Var%d', k);
    if (k <= count && ! isfield (options, 'VariableNames') && isvarname (inputname (k, false)) ...
        && ! isempty (inputname (k)))
      details.VariableNames{k} = inputname (k);
    end
  end
  for name = intersect (fieldnames (options)', names(1:2))
    details.(name{1}) = options.(name{1});
  end
  t = checked (class (struct ('variables', {variables(:)'}, 'details', details), 'table'));
end

function variable = blank (type, count)
  if (strcmp (type, 'string'))
    variable = strings (count, 1);
  elseif (strncmp (type, 'cell', 4))
    variable = cell (count, 1);
  else
    variable = cast (zeros (count, 1), type);
  end
end
