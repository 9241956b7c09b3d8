function [outputs, made] = get_property (object, name)
  % A property as the script set it, or else a nominal value. Parts such as ax.XAxis are made when first asked for.
  made = [];
  id = double (object)(1);
  value = __optimcompat_property__ (id, name);
  parts = ['^([xyzr]?(axis|label|ruler)|(sub)?title|legend\w*|annotation|layout|parent|children|current\w+|', ...
           'baseline|cdata)$'];
  if (strcmpi (name, 'CurrentFigure'))  % as a number, since Octave's colour maps ask for it
    value = __optimcompat_property__ (0, 'open_figures')(max (end, 1):end);
  elseif (isempty (value) && any (regexpi (name, parts)))
    made = new_object (lower (name));
    value = __optimcompat_property__ (id, name, optimcompat_graphic (made));
  elseif (isempty (value))
    value = nominal (id, lower (name));
  end
  outputs = {value};
end

function value = nominal (id, name)
  colours = [0, 114, 189; 217, 83, 25; 237, 177, 32; 126, 47, 142; 119, 172, 48; 77, 190, 238; 162, 20, 47] / 255;
  known = {'colororder$', colours; 'colormap$', viridis(256); 'color$', colours(1, :);
           'screensize|monitorpos', [1, 1, 1920, 1080];
           'inset$', [0.05, 0.05, 0.05, 0.05]; 'papersize', [8.5, 11]; 'fontsize$', 10; '^view$', [0, 90];
           'position$|extent$', merge(id == fix (id), [680, 458, 560, 420], [0.13, 0.11, 0.775, 0.815]);
           'ratio$', [1, 1, 1]; 'ticklength', [0.01, 0.025]; 'units$', 'normalized'; 'visible$', 'on';
           'string$|name$|tag$|style$|marker$', ''; 'ticklabel', {}; 'data$', []; '.', 1};
  if (any (regexp (name, '^.(lim|tick)$')))
    value = [__optimcompat_property__(id, [name(1), 'lim']), __optimcompat_property__(id, [name(1), 'extent']), 0, 1];
    value = linspace (value(1), value(2), merge (name(2) == 'l', 2, 5));
  else
    value = known{find (! cellfun ('isempty', regexp (name, known(:, 1), 'once')), 1), 2};
  end
end
