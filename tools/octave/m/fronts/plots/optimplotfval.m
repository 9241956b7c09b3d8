function stop = optimplotfval (x, values, state, varargin)
  % A plot function for the PlotFcn option: the objective at each iteration.
  stop = __optimcompat_trace__ (values, state, 'fval', 'Function value');
end
