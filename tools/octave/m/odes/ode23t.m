function varargout = ode23t (varargin)
  % Solved to the same tolerances by Octave's ode15s.
  varargout = solve_stiff (nargout, varargin{:});
end
