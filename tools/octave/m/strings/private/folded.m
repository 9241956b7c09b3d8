function [text, patterns] = folded (text, patterns, options)
  % Both as cell arrays, in lower case if the options are 'IgnoreCase', true.
  [text, patterns] = deal (__optimcompat_texts__ (text), __optimcompat_texts__ (patterns));
  if (numel (options) == 2 && options{2})
    [text, patterns] = deal (lower (text), lower (patterns));
  end
end
