function varargout = ode89 (varargin)
  % Solved to the same tolerances by the method of ode45.
  varargout = solve_nonstiff ('ode89', 8, nargout, varargin{:});
end
