function options = file_options (inputs, names)
  % The name-value pairs of a reader or writer. One that is not among NAMES is refused.
  options = struct ('Sheet', 1, 'Range', '', 'Delimiter', '', 'NumHeaderLines', [], 'ReadVariableNames', [], ...
                    'VariableNamingRule', 'modify', 'PreserveVariableNames', false, 'TextType', 'char', ...
                    'WriteVariableNames', true, 'WriteRowNames', false, 'WriteMode', 'overwrite');
  inputs(strcmpi (inputs, 'HeaderLines')) = {'NumHeaderLines'};
  [~, given] = __optimcompat_named__ (inputs, 0, 0, [{'Sheet', 'Range', 'Delimiter', 'FileType'}, names]);
  for [value, name] = given
    options.(name) = __optimcompat_text__ (value);
  end
  if (isnumeric (options.Sheet))
    options.Sheet = sprintf ('#%d', options.Sheet);
  end
  spelt = {'comma', ','; 'space', ' '; 'tab', "\t"; '\t', "\t"; 'semi', ';'; 'bar', '|'; options.Delimiter, ...
           options.Delimiter};
  options.Delimiter = spelt{find (strcmp (spelt(:, 1), options.Delimiter), 1), 2};
end
