function varargout = fminbnd (varargin)
  % [x, fval, exitflag, output] = fminbnd (fun, x1, x2, options)
  %
  % Minimise a function of one variable between x1 and x2.
  varargout = __optimcompat_call__ ('fminbnd', nargout, varargin, 4);
end
