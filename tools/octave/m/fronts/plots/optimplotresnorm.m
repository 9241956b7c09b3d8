function stop = optimplotresnorm (x, values, state, varargin)
  % A plot function for the PlotFcn option: the squared norm of the residual at each iteration.
  stop = __optimcompat_trace__ (values, state, 'resnorm', 'Norm of residuals');
end
