function text = append (varargin)
  text = strcat (string (''), varargin{:});
  if (! any (cellfun (@(part) isa (part, 'string'), varargin)))
    text = merge (any (cellfun ('iscell', varargin)), cellstr (text), char (text));
  end
end
