function [outputs, made] = model_plot (name, count, inputs)
  % The objects that a plotting call makes, with the data that a script may read back from them.
  [parent, inputs] = target_axes (inputs);
  if (starts_afresh (name) && ! isequal (__optimcompat_property__ (parent, 'held'), true))
    set_pairs (parent, {'XLim', [], 'YLim', [], 'XExtent', [], 'YExtent', []});
  end
  series = data_series (name, inputs);
  made = zeros (max (rows (series), 1), 1);
  for k = 1:numel (made)
    made(k) = new_object (merge (any (regexp (name, '^(plot|semilog|loglog)')), 'line', name));
    set_pairs (made(k), [inputs, {'Parent', optimcompat_graphic(parent)}]);
  end
  for k = 1:rows (series)
    set_pairs (made(k), [{'XData', 'YData', 'XEndPoints', 'YEndPoints'}; series(k, [1, 2, 1, 2])](:)');
    widen (parent, 'XExtent', series{k, 1});
    widen (parent, 'YExtent', series{k, 2});
  end
  outputs = {optimcompat_graphic(made)};
  numbers = inputs(1:find ([! cellfun('isnumeric', inputs), true], 1) - 1);
  if (count > 0 && strncmp (name, 'contour', 7))
    outputs = [{contour_matrix(numbers)}, outputs];
  elseif (count > 0 && strcmp (name, 'histogram'))
    [values, edges] = histcounts (inputs{:});
    set_pairs (made, {'Values', values, 'BinEdges', edges, 'NumBins', numel(values), 'BinWidth', diff(edges(1:2))});
  elseif (strcmp (name, 'plotyy'))
    outputs = {optimcompat_graphic([parent, new_object('axes')])};
  end
end

function series = data_series (name, inputs)
  % A row {x, y} for each line or set of bars.
  series = cell (0, 2);
  if (! any (regexp (name, '^(plot|semilog.|loglog|stairs|stem|scatter|barh?|area|line|errorbar)$')))
    return;
  end
  k = 1;
  while (k <= numel (inputs) && isnumeric (inputs{k}))
    has_x = k < numel (inputs) && isnumeric (inputs{k+1}) && (! isscalar (inputs{k+1}) || isscalar (inputs{k}));
    [x, y] = deal (inputs{k}, inputs{k+has_x});
    if (isvector (y) || (has_x && isvector (x) && rows (y) != numel (x)))
      y = reshape (y.', [], merge (isvector (y), 1, rows (y)));
    end
    if (! has_x || numel (x) != rows (y))
      x = 1:rows (y);
    end
    series = [series; repmat({x(:).'}, columns (y), 1), num2cell(y.', 2)];
    k += 1 + has_x;
    k += k <= numel (inputs) && ischar (inputs{k}) && numel (inputs{k}) <= 4;  % a line style, not a property's name
    if (! any (regexp (name, '^(plot|semilog|loglog)')))
      return;
    end
  end
end

function widen (id, extent, data)
  data = [__optimcompat_property__(id, extent), double(real (data(isfinite (data))))];
  __optimcompat_property__ (id, extent, [min(data), max(data)]);
end

function matrix = contour_matrix (numbers)
  if (numel (numbers) > 2 && ! isvector (numbers{1}))
    numbers(1:2) = {numbers{1}(1, :), numbers{2}(:, 1)};
  end
  matrix = contourc (numbers{:});
end
