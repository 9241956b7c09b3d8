function writecell (cells, file, varargin)
  write_cells (cells, file, file_options (varargin, {'WriteMode'}));
end
