function succeeded = xlswrite (file, cells, sheet = 1, range = '')
  sheet = __optimcompat_text__ (sheet);
  if (nargin == 3 && ischar (sheet) && any (sheet == ':'))
    [sheet, range] = deal (1, sheet);
  end
  if (! iscell (cells))
    cells = num2cell (cells);
  end
  [folder, name, extension] = fileparts (char (file));
  if (any (strcmpi (extension, {'', '.xls'})))  % as MATLAB does where there is no Excel
    file = fullfile (folder, [name, '.csv']);
    warning ('MATLAB:xlswrite:NoCOMServer', 'The .xls format is not supported. Writing %s instead.', file);
  end
  write_cells (cells, file, file_options ({'Sheet', sheet, 'Range', range}, {}));
  if (nargout > 0)
    succeeded = true;
  end
end
