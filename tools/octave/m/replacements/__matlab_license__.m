function varargout = __matlab_license__ (varargin)
  if (nargin > 1 && any (strcmpi (varargin{2}, {'optimization_toolbox', 'matlab'})))
    varargout = {1, ''};
  else
    [varargout{1:nargout}] = license (varargin{:});
  end
end
