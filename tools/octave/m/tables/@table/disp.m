function disp (t)
  blocks = cellfun (@column_block, t.details.VariableNames, t.variables, 'UniformOutput', false);
  if (! isempty (t.details.RowNames))
    blocks = [{char([{''; ''; ''}; t.details.RowNames])}, blocks];
  end
  blocks = [repmat({repmat(' ', size (t, 1) + 3, 4)}, size (blocks)); blocks];
  printf ('%s\n', cellstr ([blocks{:}, '']){:}, '');
end

function block = column_block (name, variable)
  texts = arrayfun (@(k) shown (variable(k, :)), (1:size (variable, 1))', 'UniformOutput', false);
  block = strjust (char ([{name; ''; ''}; texts]), merge (isnumeric (variable), 'right', 'left'));
  block(2, :) = '_';
end

function text = shown (value)
  if (iscell (value))
    text = strjoin (cellfun (@(element) ['{', shown(element), '}'], value, 'UniformOutput', false), '    ');
  elseif (ischar (value))
    text = ['''', value, ''''];
  elseif (isa (value, 'string'))
    text = ['"', strjoin(cellstr (value), '"    "'), '"'];
  elseif (islogical (value))
    text = strjoin (__optimcompat_texts__ (value(:)'), '    ');
  elseif (isnumeric (value))
    digits = min (output_precision (), 15);
    text = strjoin (arrayfun (@(x) num2str (x, merge (x == fix (x), 10, digits)), value(:)', 'UniformOutput', ...
                              false), '    ');
  else
    text = sprintf ('%dx%d %s', size (value, 1), size (value, 2), class (value));
  end
end
