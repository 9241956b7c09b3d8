function state = __matlab_pause__ (varargin)
  % A pause gives a person time to look at a window, and there is none.
  if (nargout > 0)
    state = 'off';
  end
end
