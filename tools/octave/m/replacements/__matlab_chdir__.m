function varargout = __matlab_chdir__ (varargin)
  [varargout{1:nargout}] = __matlab_cd__ (varargin{:});
end
