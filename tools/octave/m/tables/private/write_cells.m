function write_cells (cells, name, options)
  file = __optimcompat_file__ (name);
  [~, ~, extension] = fileparts (file);
  is_number = cellfun (@(value) isnumeric (value) || islogical (value), cells);
  cells(is_number) = cellfun (@(value) num2str (double (value), 15), cells(is_number), 'UniformOutput', false);
  cells = __optimcompat_texts__ (cells);
  if (strncmpi (extension, '.xls', 4))
    if (! any (strcmp (options.WriteMode, {'overwrite', 'inplace'})))
      error ('optimcompat:unsupported', 'WriteMode ''%s'' is not supported for spreadsheets.', options.WriteMode);
    end
    tagged = strcat (reshape ({'t', 'n'}(is_number + 1), size (cells)), cells).';
    __optimcompat_request__ ('write_workbook', make_absolute_filename (file), options.Sheet, ...
                             strtok ([options.Range, merge(isempty (options.Range), 'A1', '')], ':'), ...
                             num2str (columns (cells)), tagged{:});
    return;
  end
  delimiter = [options.Delimiter, ','](1);
  needs_quotes = cellfun (@(text) any (ismember (text, [delimiter, "\"\n"])), cells);
  cells(needs_quotes) = strcat ('"', strrep (cells(needs_quotes), '"', '""'), '"');
  lines = cellfun (@(row) [strjoin(row, delimiter), "\n"], num2cell (cells, 2), 'UniformOutput', false);
  [stream, problem] = fopen ([file, merge(isempty (extension), '.txt', '')], ...
                             merge (strcmp (options.WriteMode, 'append'), 'a', 'w'));
  if (stream < 0)
    error ('MATLAB:table:write:FileOpenError', 'Unable to open file ''%s'' for writing: %s.', file, problem);
  end
  fputs (stream, [lines{:}, '']);
  fclose (stream);
end
