function varargout = __matlab_ode45__ (varargin)
  varargout = solve_nonstiff ('ode45', 4, nargout, varargin{:});
end
