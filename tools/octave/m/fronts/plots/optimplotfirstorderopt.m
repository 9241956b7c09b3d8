function stop = optimplotfirstorderopt (x, values, state, varargin)
  % A plot function for the PlotFcn option: the first-order optimality at each iteration.
  stop = __optimcompat_trace__ (values, state, 'firstorderopt', 'First-order optimality');
end
