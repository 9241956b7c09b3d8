function varargout = frame2im (varargin)
  % Movies are not made.
  varargout = repmat (varargin(1), 1, nargout);
end
