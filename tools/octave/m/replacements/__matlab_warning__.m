function varargout = __matlab_warning__ (varargin)
  % `warning on`, less Octave's remarks on its own library.
  [varargout{1:nargout}] = warning (varargin{:});
  __optimcompat_quiet__ ();
end
