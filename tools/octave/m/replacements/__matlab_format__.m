function __matlab_format__ (varargin)
  words = lower (cellfun (@char, varargin, 'UniformOutput', false));
  words = strrep (words, 'rational', 'rat');
  format (words{! strcmp(words, 'default')});
end
