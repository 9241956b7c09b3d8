function varargout = __matlab_cylinder__ (varargin)
  if (nargin > 0 && isnumeric (varargin{1}) && isscalar (varargin{1}))
    varargin{1}(2) = varargin{1};  % Octave wants a radius for each end.
  end
  [varargout{1:nargout}] = cylinder (varargin{:});
end
