function characters = char (varargin)
  texts = cellfun (@__optimcompat_texts__, varargin, 'UniformOutput', false);
  characters = char (texts{:});
end
