function varargout = __matlab_pkg__ (varargin)
  % A script that also runs in plain Octave may load optim, whose fmincon must not come before ours.
  if (nargin > 1 && strcmp (varargin{1}, 'load'))
    __optimcompat_load_behind__ (varargin{2:end});
  else
    [varargout{1:nargout}] = pkg (varargin{:});
  end
end
