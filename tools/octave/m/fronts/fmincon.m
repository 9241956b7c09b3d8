function varargout = fmincon (varargin)
  % [x, fval, exitflag, output, lambda, grad, hessian] = fmincon (fun, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)
  %
  % Minimise fun (x) subject to linear constraints, bounds and nonlinear constraints.
  varargout = __optimcompat_call__ ('fmincon', nargout, varargin, 10);
end
