function varargout = feval (fun, varargin)
  [varargout{1:nargout}] = builtin ('feval', __optimcompat_text__ (fun), varargin{:});
end
