function r = rms (x, varargin)
  r = sqrt (__optimcompat_reduce__ ('mean', abs (x) .^ 2, varargin{:}));
end
