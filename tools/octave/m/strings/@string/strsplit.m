function parts = strsplit (text, varargin)
  parts = strsplit (char (text), __optimcompat_characters__ (varargin{:}){:});
  if (isa (text, 'string'))
    parts = string (parts);
  end
end
