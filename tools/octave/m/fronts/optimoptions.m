function varargout = optimoptions (varargin)
  % options = optimoptions (solver, Name, Value, ...)
  %
  % Make an options object, or a changed copy of the one given in place of the solver.
  varargout = __optimcompat_call__ ('optimoptions', nargout, varargin);
end
