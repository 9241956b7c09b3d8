function varargout = fseminf (varargin)
  % [x, fval, exitflag, output, lambda] = fseminf (fun, x0, ntheta, seminfcon, A, b, Aeq, beq, lb, ub, options)
  %
  % Minimise fun (x) subject to constraints that hold over whole intervals of further variables.
  varargout = __optimcompat_call__ ('fseminf', nargout, varargin, 11);
end
