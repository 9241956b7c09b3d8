function [numbers, texts, raw] = xlsread (file, sheet = 1, range = '', ~)
  sheet = __optimcompat_text__ (sheet);
  if (ischar (sheet) && any (sheet == ':'))
    [sheet, range] = deal (1, sheet);
  end
  [texts, numbers, ...
   is_text] = read_cells (file, file_options ({'Sheet', merge(isempty (sheet), 1, sheet), 'Range', range}, {}));
  raw = texts;
  raw(! is_text) = num2cell (numbers(! is_text));
  texts(! is_text) = {''};
  [numbers, texts] = deal (trimmed (numbers, ! isnan (numbers)), trimmed (texts, is_text));
end

function array = trimmed (array, used)
  [i, j] = find (used);
  array = array(min (i):max (i), min (j):max (j));
end
