function text = strjoin (parts, varargin)
  text = strjoin (cellstr (parts), __optimcompat_characters__ (varargin{:}){:});
  if (isa (parts, 'string'))
    text = string (text);
  end
end
