function varargout = __matlab_path__ (varargin)
  [varargout{1:nargout}] = path (absolute_folders (varargin){:});
  if (nargin > 0)
    __optimcompat_arrange__ ();
  end
end
