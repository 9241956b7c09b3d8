function varargout = checkGradients (varargin)
  % [valid, err] = checkGradients (fun, x0, options, Name, Value, ...)
  %
  % Compare the derivatives that fun returns with finite differences near x0.
  varargout = __optimcompat_call__ ('checkGradients', nargout, varargin);
end
