function varargout = __matlab_addpath__ (varargin)
  [varargout{1:nargout}] = addpath (absolute_folders (varargin){:});
  __optimcompat_arrange__ ();
end
