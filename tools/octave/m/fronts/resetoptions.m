function varargout = resetoptions (varargin)
  % options = resetoptions (options, names)
  %
  % Copy an options object, with the named options back at their defaults.
  varargout = __optimcompat_call__ ('resetoptions', nargout, varargin);
end
