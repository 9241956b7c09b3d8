function s = cat (dimension, varargin)
  parts = cellfun (@__optimcompat_texts__, varargin, 'UniformOutput', false);
  s = string (cat (dimension, parts{! cellfun('isempty', parts)}, {}));
end
