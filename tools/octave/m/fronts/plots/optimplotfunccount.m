function stop = optimplotfunccount (x, values, state, varargin)
  % A plot function for the PlotFcn option: the number of evaluations so far.
  stop = __optimcompat_trace__ (values, state, 'funccount', 'Function evaluations');
end
