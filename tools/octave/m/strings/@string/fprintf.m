function varargout = fprintf (varargin)
  [varargout{1:nargout}] = fprintf (spread (varargin){:});
end
