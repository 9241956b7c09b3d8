function output_function = __optimcompat_plotter__ (varargin)
  % One output function that calls the given plot functions, each in its own panel of a new figure.
  plot_functions = varargin;
  try
    window = figure ('Name', 'Optimization Plot Function');
  catch failure
    warning ('optimcompat:plot', 'PlotFcn is skipped: %s', failure.message);
    output_function = @(varargin) false;
    return;
  end
  failed = containers.Map ('KeyType', 'double', 'ValueType', 'any');  % a handle, so each call sees the last one's
  output_function = @(varargin) draw (window, plot_functions, failed, varargin);
end

function stop = draw (window, plot_functions, failed, inputs)
  stop = false;
  columns = ceil (sqrt (numel (plot_functions)));
  for k = find (! failed.isKey (num2cell (1:numel (plot_functions))))
    try
      figure (window);
      subplot (ceil (numel (plot_functions) / columns), columns, k);
      stop = plot_functions{k} (inputs{:}) || stop;
    catch failure
      failed(k) = true;
      warning ('optimcompat:plot', 'The solve goes on without plot function %d, which failed: %s', k, failure.message);
    end
  end
  drawnow ();
end
