function handles = draw_for_real (name, inputs)
  % One graphics call in Octave's terms. It returns the handles that the call gives, if any.
  handles = [];
  switch (name)
    case {'drawnow', 'waitbar', 'msgbox', 'helpdlg', 'warndlg', 'errordlg', 'uiwait', 'waitforbuttonpress', 'shg', ...
          'snapnow', 'getframe', 'movie', 'movegui', 'gtext', 'pan', 'zoom', 'rotate3d', 'datacursormode', 'opengl', ...
          'axtoolbar', 'copygraphics', 'uicontrol', 'uimenu', 'refresh', 'ishold'}
      % There is no window, and nobody to look at one.
    case 'figure'
      handles = figure (inputs{:}, 'visible', 'off');
    case 'set'
      if (! (isfigure (inputs{1}(1)) && any (strcmpi (inputs(2:2:end), 'visible'))))
        set (inputs{:});
      end
    case 'close'
      arrayfun (@keep_and_close, inputs{1}(isfigure (inputs{1})));
    case {'saveas', 'print', 'exportgraphics'}
      write_figure (name, inputs);
    case {'bar', 'barh'}
      labels = inputs(cellfun (@(input) iscellstr (input) || isa (input, 'categorical'), inputs(1)));
      handles = feval (name, inputs{numel (labels)+1:end});
      if (! isempty (labels))
        set (gca (), [merge(strcmp (name, 'bar'), 'x', 'y'), 'ticklabel'], cellstr (labels{1}));
      end
    case {'contour', 'contourf', 'contour3'}
      [~, handles] = feval (name, inputs{:});
    case {'tiledlayout', 'nexttile', 'xline', 'yline', 'sgtitle', 'suptitle', 'subtitle', 'histogram', 'yyaxis', ...
          'fplot', 'fimplicit', 'fcontour', 'fsurf', 'fmesh', 'animatedline', 'addpoints', 'clearpoints'}
      handles = draw_newer (name, inputs);
    case {'polarplot', 'clim', 'comet', 'comet3'}
      feval (struct ('polarplot', 'polar', 'clim', 'caxis', 'comet', 'plot', 'comet3', 'plot3').(name), inputs{:});
    otherwise
      if (any (regexp (name, ...
                       '^(hold|grid|box|axis|cla|caxis|view|shading|[xyz](lim|tick.*)|.*aspect|link.*|lighting)$')))
        feval (name, inputs{:});
      else
        handles = feval (name, inputs{:});
      end
  end
  if (! isnumeric (handles))
    handles = [];
  end
end

function keep_and_close (number)
  folder = __optimcompat_session__ ('figures');
  unwind_protect
    if (! isempty (folder) && ! isempty (get (number, 'children')))
      count = [__optimcompat_property__(0, 'figures_saved'), 0](1) + 1;
      __optimcompat_property__ (0, 'figures_saved', count);
      [~, script] = fileparts (__optimcompat_session__ ('script'));
      write_figure ('saveas', {number, sprintf('%s/%s-%d.png', folder, script, count)});
    end
  unwind_protect_cleanup
    delete (number);
  end_unwind_protect
end
