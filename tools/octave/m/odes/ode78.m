function varargout = ode78 (varargin)
  % Solved to the same tolerances by the method of ode45.
  varargout = solve_nonstiff ('ode78', 8, nargout, varargin{:});
end
