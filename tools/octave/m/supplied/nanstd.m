function s = nanstd (x, varargin)
  s = __optimcompat_reduce__ ('std', x, varargin{:}, 'omitnan');
end
