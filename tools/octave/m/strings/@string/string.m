function s = string (value)
  % MATLAB's string array, as a cell array of character vectors. There is no <missing> element.
  if (nargin == 0)
    value = '';
  end
  texts = __optimcompat_texts__ (value);
  texts(cellfun ('isempty', texts)) = {''};
  s = class (struct ('texts', {texts}), 'string');
end
