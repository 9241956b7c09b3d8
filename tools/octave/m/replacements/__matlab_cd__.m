function varargout = __matlab_cd__ (varargin)
  if (nargout > 0 || nargin == 0)
    varargout = {pwd()};
  end
  if (nargin > 0 && ! isempty (varargin{1}))
    folder = __optimcompat_characters__ (varargin{:});
    cd (__optimcompat_file__ (strjoin (folder, ' ')));
    __optimcompat_arrange__ ();
  end
end
