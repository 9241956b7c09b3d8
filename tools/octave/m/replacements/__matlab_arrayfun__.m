function varargout = __matlab_arrayfun__ (varargin)
  % arrayfun of a function that may give strings, which Octave cannot gather into an array.
  if (nargout != 1)
    [varargout{1:nargout}] = arrayfun (varargin{:});
    return;
  end
  results = arrayfun (varargin{:}, 'UniformOutput', false);
  if (any (cellfun ('isclass', results(:), 'string')))
    varargout = {string(results)};
  else
    varargout = {reshape([results{:}], size (results))};
  end
end
