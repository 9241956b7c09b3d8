function m = nanmean (x, varargin)
  m = __optimcompat_reduce__ ('mean', x, varargin{:}, 'omitnan');
end
