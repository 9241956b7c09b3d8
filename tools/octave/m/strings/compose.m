function texts = compose (template, varargin)
  % Format each row of the arrays; a row that has more values than the template takes gives several texts.
  format = char (template);
  values = {};
  for input = varargin
    if (isnumeric (input{1}) || islogical (input{1}))
      values{end+1} = num2cell (input{1});
    else
      values{end+1} = __optimcompat_texts__ (input{1});
    end
  end
  height = max ([cellfun('rows', values), 1]);
  values = [cellfun(@(part) repmat (part, height / rows (part), 1), values, 'UniformOutput', false){:}, ...
            cell(height, 0)];
  taken = max (sum (strrep (format, '%%', '') == '%'), 1);
  texts = cell (height, max (ceil (columns (values) / taken), 1));
  for k = 1:numel (texts)
    [i, j] = ind2sub (size (texts), k);
    texts{k} = sprintf (format, values{i, (j-1)*taken+1:min(j * taken, end)});
  end
  if (isa (template, 'string'))
    texts = string (texts);
  end
end
