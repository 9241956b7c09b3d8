function stop = optimplotfvalconstr (x, values, state, varargin)
  % A plot function for the PlotFcn option: the objective at each iteration, in red where x is infeasible.
  infeasible = isfield (values, 'constrviolation') && any (values.constrviolation > 1e-6);
  stop = __optimcompat_trace__ (values, state, 'fval', 'Function value', infeasible);
end
