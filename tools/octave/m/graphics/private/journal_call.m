function journal_call (name, inputs, made)
  % Note a call for drawing later, and draw what has been noted when a figure has to be written to a file.
  mlock ();
  persistent calls = cell (0, 1);
  persistent owners = zeros (0, 2);  % for each call, the figure and the axes whose clearing makes it pointless
  closed = [];
  if (strcmp (name, 'close'))
    closed = inputs{1};
  end
  keep_figures = ! isempty (__optimcompat_session__ ('figures'));
  [owner, cleared] = effect (name, inputs, made);
  pointless = owners(:, 1) == cleared(1) | owners(:, 2) == cleared(2) ...
      | (! keep_figures & ismember (owners(:, 1), closed));
  calls(pointless) = [];
  owners(pointless, :) = [];
  calls{end+1, 1} = struct ('name', name, 'inputs', {inputs}, 'made', made);
  owners(end+1, :) = owner;
  % A function that is plotted may depend on global variables, so it cannot wait.
  due = keep_figures && (! isempty (closed) || any (cellfun ('isclass', inputs, 'function_handle')));
  if (due || any (strcmp (name, {'saveas', 'print', 'exportgraphics'})))
    [pending, calls, owners] = deal (calls, cell (0, 1), zeros (0, 2));
    replay (pending);
  end
end

function [owner, cleared] = effect (name, inputs, made)
  % An animation redraws its axes many times, and only the last frame is worth drawing.
  [owner, cleared] = deal ([NaN, NaN]);
  if (strcmp (name, 'clf'))
    cleared(1) = [made, NaN](1);
  elseif (any (strcmp (name, {'subplot', 'nexttile', 'axes', 'tiledlayout', 'gca', 'hold'})))
    owner(1) = current_figure ();
  elseif (starts_afresh (name) ...
          || any (regexp (name, '^(cla|title|legend|text|line|patch|grid|axis|[xyz](label|lim))$')))
    owner = [current_figure(), target_axes(inputs)];
    if (strcmp (name, 'cla') || (starts_afresh (name) && ! isequal (__optimcompat_property__ (owner(2), 'held'), true)))
      cleared(2) = owner(2);
    end
  end
end
