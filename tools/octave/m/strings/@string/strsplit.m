function parts = strsplit (text, varargin)
  parts = strsplit (char (text), cellfun (@__optimcompat_text__, varargin, 'UniformOutput', false){:});
  if (isa (text, 'string'))
    parts = string (parts);
  end
end
