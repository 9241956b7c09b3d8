function handles = gobjects (varargin)
  handles = optimcompat_graphic (NaN (varargin{:}));
end
