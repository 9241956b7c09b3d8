function stop = optimplotstepsize (x, values, state, varargin)
  % A plot function for the PlotFcn option: the size of each step.
  stop = __optimcompat_trace__ (values, state, 'stepsize', 'Step size');
end
