function handle = draw_newer (name, inputs)
  % MATLAB's plotting functions that Octave 7 lacks, or has in an older form.
  if (! isempty (inputs) && isscalar (inputs{1}) && isnumeric (inputs{1}) && mod (inputs{1}, 1) && isaxes (inputs{1}))
    set (ancestor (inputs{1}, 'figure'), 'currentaxes', inputs{1});
    inputs(1) = [];
  end
  handle = [];
  switch (name)
    case 'tiledlayout'
      clf ();
      grid_size = [inputs{cellfun('isnumeric', inputs)}];
      setappdata (gcf (), 'tiles', struct ('size', grid_size, 'axes', [], 'next', 1));
      handle = gcf ();
    case 'nexttile'
      handle = next_tile (inputs(cellfun (@(input) isnumeric (input) && ! isobject (input), inputs)));
    case {'xline', 'yline'}
      handle = constant_line (name(1), inputs{:});
    case {'sgtitle', 'suptitle'}
      plotted = gca ();
      handle = text (axes ('position', [0, 0, 1, 1], 'visible', 'off'), 0.5, 0.98, inputs{:}, ...
                     'horizontalalignment', 'center', 'fontweight', 'bold');
      set (gcf (), 'currentaxes', plotted);
    case 'subtitle'
      handle = title ([cellstr(get (get (gca (), 'title'), 'string'))(:); inputs(1)]);
    case 'histogram'
      [counts, edges] = histcounts (inputs{:});
      handle = bar ((edges(1:end-1) + edges(2:end)) / 2, counts, 1);
    case 'yyaxis'
      choose_side (inputs{1});
    case 'animatedline'
      handle = line ('xdata', [], 'ydata', [], inputs{:});
    case 'addpoints'
      for k = 2:numel (inputs)
        property = ['xyz'(k-1), 'data'];
        set (inputs{1}, property, [get(inputs{1}, property), inputs{k}(:)']);
      end
    case 'clearpoints'
      set (inputs{1}, 'xdata', [], 'ydata', []);
    otherwise
      handle = plot_function (name, inputs{:});
  end
end

function handle = next_tile (numbers)
  tiles = getappdata (gcf (), 'tiles');
  if (isempty (tiles))
    tiles = struct ('size', [], 'axes', [], 'next', 1);
  end
  if (! isempty (numbers) && isequal (numbers{1}, gcf ()) && numel (numbers) > 1)
    numbers(1) = [];  % the layout itself
  end
  first = [numbers{cellfun('numel', numbers) == 1}, tiles.next](1);
  if (any (first == find (tiles.axes)))
    first = merge (first == gcf () && tiles.next <= prod (tiles.size), tiles.next, first);
  end
  span = [numbers{cellfun('numel', numbers) == 2}, 1, 1](1:2);
  handle = tiles.axes(first) = axes ();
  if (isempty (tiles.size))  % 'flow': the grid grows
    across = ceil (sqrt (first));
    arrayfun (@(k) place (tiles.axes(k), [ceil(first / across), across], k, [1, 1]), find (tiles.axes));
  else
    place (handle, tiles.size, first, span);
  end
  tiles.next = first + span(2);
  setappdata (gcf (), 'tiles', tiles);
end

function place (handle, grid_size, first, span)
  [column, row] = ind2sub (fliplr (grid_size), first);
  box = [column - 1, grid_size(1) - row - span(1) + 1, span(2), span(1)] + [0.18, 0.18, -0.24, -0.32];
  set (handle, 'position', box ./ grid_size([2, 1, 2, 1]));
end

function handles = constant_line (across, values, varargin)
  texts = mod (numel (varargin), 2);
  if (numel (varargin) >= 2 && ischar (varargin{1}) && any (regexp (varargin{1}, '^[-:.rgbcmykw]+$')) && ! texts)
    texts = 2;  % a line style and a label
  end
  style = [varargin(1:min (texts, 1)), {'k-'}]{1};
  ends = get (gca (), [merge(across == 'x', 'y', 'x'), 'lim'])';
  data = {[1; 1] * values(:)', ends};
  handles = while_held (@() plot (data{merge (across == 'x', [1, 2], [2, 1])}, style, varargin{texts+1:end}));
end

function handles = while_held (draw)
  previous = get (gca (), 'nextplot');
  hold ('on');
  unwind_protect
    handles = draw ();
  unwind_protect_cleanup
    set (gca (), 'nextplot', previous);
  end_unwind_protect
end

function choose_side (side)
  sides = getappdata (gca (), 'sides');
  if (isempty (sides))
    sides.left = gca ();
    sides.right = axes ('position', get (sides.left, 'position'), 'color', 'none', 'yaxislocation', 'right', ...
                        'xtick', [], 'nextplot', 'add', 'colororderindex', 2);
    cellfun (@(handle) setappdata (handle, 'sides', sides), struct2cell (sides));
  end
  set (gcf (), 'currentaxes', sides.(side));
end

function handle = plot_function (name, fun, varargin)
  if (ischar (fun))
    fun = inline (fun);
  end
  limits = [-5, 5];
  if (! isempty (varargin) && isnumeric (varargin{1}))
    [limits, varargin] = deal (varargin{1}, varargin(2:end));
  end
  if (strcmp (name, 'fplot'))
    x = linspace (limits(1), limits(2), 200)';
    handle = plot (x, cell2mat (arrayfun (@(t) fun (t)(:)', x, 'UniformOutput', false)), varargin{:});
    return;
  end
  [x, y] = meshgrid (linspace (limits(1), limits(2), 60), linspace (limits(end-1), limits(end), 60));
  z = real (arrayfun (@(a, b) fun (a, b), x, y));
  switch (name)
    case 'fimplicit'
      [~, handle] = contour (x, y, z, [0, 0], varargin{:});
    case 'fcontour'
      [~, handle] = contour (x, y, z, varargin{:});
    otherwise
      handle = feval (name(2:end), x, y, z, varargin{:});
  end
end
