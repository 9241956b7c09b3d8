function stop = optimplot (varargin)
  % A plot function for the PlotFcn option. Here it shows what optimplotfvalconstr shows.
  stop = optimplotfvalconstr (varargin{:});
end
