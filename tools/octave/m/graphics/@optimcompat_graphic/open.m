function varargout = open (varargin)
  % Movies are not made.
  varargout = repmat (varargin(1), 1, nargout);
end
