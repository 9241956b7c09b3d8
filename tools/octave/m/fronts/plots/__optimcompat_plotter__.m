function output_function = __optimcompat_plotter__ (varargin)
  % One output function that calls the given plot functions, each in its own panel of a new figure.
  window = figure ('Name', 'Optimization Plot Function');
  plot_functions = varargin;
  output_function = @(varargin) draw (window, plot_functions, varargin);
end

function stop = draw (window, plot_functions, inputs)
  stop = false;
  has_graphics = ! isempty (available_graphics_toolkits ());
  columns = ceil (sqrt (numel (plot_functions)));
  for k = 1:numel (plot_functions)
    try
      figure (window);
      subplot (ceil (numel (plot_functions) / columns), columns, k);
      stop = plot_functions{k} (inputs{:}) || stop;
    catch failure
      if (has_graphics)  % Otherwise it has most likely asked about a plot that was skipped.
        rethrow (failure);
      end
    end
  end
  drawnow ();
end
