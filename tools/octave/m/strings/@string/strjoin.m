function text = strjoin (parts, varargin)
  text = strjoin (cellstr (parts), cellfun (@__optimcompat_text__, varargin, 'UniformOutput', false){:});
  if (isa (parts, 'string'))
    text = string (text);
  end
end
