function varargout = convertCharsToStrings (varargin)
  varargout = varargin;
  for k = find (cellfun (@(value) ischar (value) || iscellstr (value), varargin))
    varargout{k} = string (varargin{k});
  end
end
