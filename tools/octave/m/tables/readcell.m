function cells = readcell (file, varargin)
  [cells, numbers, is_text] = read_cells (file, file_options (varargin, {'NumHeaderLines'}));
  cells(! is_text) = num2cell (numbers(! is_text));
end
