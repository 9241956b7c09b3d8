function varargout = __matlab_ode15s__ (varargin)
  varargout = solve_stiff (nargout, varargin{:});
end
