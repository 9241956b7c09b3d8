function stop = optimplotx (x, values, state, varargin)
  % A plot function for the PlotFcn option: the current point, as bars.
  stop = false;
  if (strcmp (state, 'iter'))
    bar (x(:));
    title ('Current point');
    xlabel ('Variable');
  end
end
