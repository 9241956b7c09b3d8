function joined = join (text, delimiter = ' ', dimension = [])
  parts = __optimcompat_texts__ (text);
  dimension = [dimension, find(size (parts) != 1, 1, 'last'), 2](1);
  delimiter = strrep (char (delimiter), '\', '\\');
  joined = cellfun (@(some) strjoin (some(:)', delimiter), num2cell (parts, dimension), 'UniformOutput', false);
  if (isa (text, 'string'))
    joined = string (joined);
  end
end
