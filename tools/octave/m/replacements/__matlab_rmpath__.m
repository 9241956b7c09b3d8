function varargout = __matlab_rmpath__ (varargin)
  [varargout{1:nargout}] = rmpath (absolute_folders (varargin){:});
  __optimcompat_arrange__ ();
end
