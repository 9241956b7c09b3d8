function numbers = readmatrix (file, varargin)
  options = file_options (varargin, {'NumHeaderLines'});
  [~, numbers] = read_cells (file, options);
  if (isempty (options.NumHeaderLines) && isempty (options.Range))
    numbers = numbers(find (any (! isnan (numbers), 2), 1):end, :);
  end
end
