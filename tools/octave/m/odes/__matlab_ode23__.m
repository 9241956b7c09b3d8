function varargout = __matlab_ode23__ (varargin)
  varargout = solve_nonstiff ('ode23', 1, nargout, varargin{:});
end
