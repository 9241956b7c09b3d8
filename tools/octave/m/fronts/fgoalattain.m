function varargout = fgoalattain (varargin)
  % [x, fval, attainfactor, exitflag, output, lambda] = ...
  %   fgoalattain (fun, x0, goal, weight, A, b, Aeq, beq, lb, ub, nonlcon, options)
  %
  % Minimise gamma subject to fun (x) - weight * gamma <= goal.
  varargout = __optimcompat_call__ ('fgoalattain', nargout, varargin, 12);
end
