function s = strcat (varargin)
  s = string ('');
  for part = varargin
    s = s + part{1};
  end
end
