function text = sprintf (varargin)
  text = sprintf (spread (varargin){:});
  if (isa (varargin{1}, 'string'))
    text = string (text);
  end
end
