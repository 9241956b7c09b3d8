function [outputs, made] = model_call (name, count, inputs)
  % What a graphics call returns, and the ids of the objects that it makes or selects.
  [outputs, made] = deal ({}, []);
  switch (name)
    case 'groot'
      made = 0;
    case 'gcf'
      made = current_figure ();
    case 'figure'
      made = current_figure (figure_number (inputs));
      set_pairs (made, inputs);
    case 'clf'
      made = current_figure (double ([inputs{! cellfun('ischar', inputs)}, current_figure()])(1));
      forget_axes (made);
    case 'close'
      outputs = {1};
    case 'gca'
      made = current_axes ();
    case {'axes', 'polaraxes', 'nexttile', 'subplot'}
      made = select_axes (name, inputs);
    case {'hold', 'yyaxis'}
      [id, words] = target_axes (inputs);
      __optimcompat_property__ (id, 'held', ! any (strcmp (words, 'off')));
    case 'ishold'
      outputs = {isequal(__optimcompat_property__ (target_axes (inputs), 'held'), true)};
    case 'set'
      arrayfun (@(id) set_pairs (id, inputs(2:end)), double (inputs{1}));
    case 'get'
      [outputs, made] = get_property (inputs{:});
    case {'xlim', 'ylim', 'zlim', 'clim', 'caxis', 'xticks', 'yticks', 'zticks', 'xticklabels', 'yticklabels', 'view'}
      outputs = axes_setting (regexprep (name, {'s$', 'caxi'}, {'', 'clim'}), count, inputs);
    case 'axis'
      outputs = axis_limits (inputs);
    case 'colormap'
      outputs = [inputs(cellfun ('isnumeric', inputs)), {viridis(256)}];
    case {'waitbar', 'msgbox', 'helpdlg', 'warndlg', 'errordlg', 'VideoWriter', 'findobj', 'findall'}
      made = new_object (name);
    case {'drawnow', 'uiwait', 'waitforbuttonpress', 'writeVideo', 'snapnow', 'opengl'}
      outputs = {0};
    otherwise
      [outputs, made] = model_plot (name, count, inputs);
  end
  if (isempty (outputs))
    outputs = {optimcompat_graphic(made)};
  end
end

function number = figure_number (inputs)
  number = [];
  if (! isempty (inputs) && ! ischar (inputs{1}))
    number = double (inputs{1});
  end
end

function id = select_axes (name, inputs)
  if (isscalar (inputs) && is_object (inputs{1}) && ! strcmp (name, 'nexttile'))
    id = current_axes (target_axes (inputs));
  elseif (strcmp (name, 'subplot'))
    tiles = __optimcompat_property__ (current_figure (), 'tiles');
    key = sprintf ('at%d', inputs{cellfun ('isnumeric', inputs)});
    if (! isfield (tiles, key))
      tiles.(key) = [];
    end
    id = tiles.(key) = current_axes (tiles.(key));
    __optimcompat_property__ (current_figure (), 'tiles', tiles);
  else
    id = current_axes ([]);
  end
end

function outputs = axes_setting (property, count, inputs)
  [id, inputs] = target_axes (inputs);
  if (! isempty (inputs) && ! ischar (inputs{1}))
    __optimcompat_property__ (id, property, [inputs{:}]);
  end
  outputs = get_property (id, property);
  if (count > 1)
    outputs = num2cell (outputs{1});
  end
end

function outputs = axis_limits (inputs)
  [id, inputs] = target_axes (inputs);
  if (! isempty (inputs) && isnumeric (inputs{1}))
    set_pairs (id, {'XLim', inputs{1}(1:2), 'YLim', inputs{1}(3:4)});
  end
  outputs = {[get_property(id, 'XLim'){1}, get_property(id, 'YLim'){1}]};
end
