function varargout = ode113 (varargin)
  % Solved to the same tolerances by the method of ode45.
  varargout = solve_nonstiff ('ode113', 4, nargout, varargin{:});
end
