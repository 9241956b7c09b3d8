function t = array2table (array, varargin)
  variables = arrayfun (@(k) array(:, k), 1:size (array, 2), 'UniformOutput', false);
  t = table (variables{:}, 'VariableNames', numbered_names (inputname (1, false), numel (variables)), varargin{:});
end
