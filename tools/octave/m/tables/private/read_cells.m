function [texts, numbers, is_text] = read_cells (name, options)
  % The cells of a spreadsheet or a delimited file, as texts and as numbers.
  file = make_absolute_filename (__optimcompat_data_file__ (name, {'', '.xlsx', '.csv', '.txt', '.xls'}));
  reply = __optimcompat_request__ ('read_grid', file, options.Sheet, options.Delimiter);
  texts = reshape (ostrsplit ([reply{3}, ''], "\x1d")(1:end-1), str2double (reply{2}), []).';
  texts = texts([options.NumHeaderLines, 0](1)+1:end, :);
  if (! isempty (options.Range))
    corners = regexp (upper (ostrsplit (strrep (options.Range, '$', ''), ':')), '^(?<column>[A-Z]*)(?<row>\d*)$', ...
                      'names');
    corners(end+1:2) = {struct('column', '', 'row', '')};
    [first, last] = deal (position (corners{1}, [1, 1]), position (corners{2}, size (texts)));
    texts = texts(first(1):min (last(1), end), first(2):min (last(2), end));
  end
  numbers = str2double (texts);
  numbers(isna (numbers) | imag (numbers) != 0 ...
          | ! cellfun ('isempty', strfind (texts, ','))) = NaN;  % "i" and "1,5" are texts
  is_text = isnan (numbers) & ! cellfun ('isempty', texts) & ! ismember (texts, ...
                                                                         {'NaN', 'nan', 'NA', 'N/A', 'n/a', '#N/A'});
end

function place = position (corner, place)
  if (! isempty (corner.row))
    place(1) = str2double (corner.row);
  end
  if (! isempty (corner.column))
    place(2) = polyval (corner.column - 'A' + 1, 26);
  end
end
