function stop = optimplotconstrviolation (x, values, state, varargin)
  % A plot function for the PlotFcn option: the largest constraint violation at each iteration.
  stop = __optimcompat_trace__ (values, state, 'constrviolation', 'Constraint violation');
end
