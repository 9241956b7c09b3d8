function varargout = fminimax (varargin)
  % [x, fval, maxfval, exitflag, output, lambda] = fminimax (fun, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)
  %
  % Minimise the largest element of fun (x).
  varargout = __optimcompat_call__ ('fminimax', nargout, varargin, 10);
end
