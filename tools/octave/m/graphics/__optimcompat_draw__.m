function outputs = __optimcompat_draw__ (name, count, inputs)
  % Stand in for a graphics function: keep just enough of a scene to answer the script, and note the call in a journal.
  % Nothing is drawn until a figure is saved, so a script runs the same way with a toolkit and without one.
  mlock ();
  persistent told = false;
  persistent HOUSEKEEPING = {'close', 'clf', 'set', 'get', 'groot', 'drawnow', 'waitbar', 'findall', 'findobj', ...
                             'delete'};
  persistent REMEMBERED = {'figure', 'close', 'set', 'hold', 'xlim', 'ylim', 'zlim', 'axis'};
  if (! told && ! any (strcmp (name, HOUSEKEEPING)))
    told = true;
    tell_user ();
  end
  will_draw = __optimcompat_session__ ('will_draw');
  if (count == 0 && (strcmp (name, 'drawnow') || ! (will_draw || any (strcmp (name, REMEMBERED)))))
    outputs = {};  % Animations make thousands of such calls.
    return;
  end
  for k = find (cellfun ('isclass', inputs, 'string'))
    inputs{k} = __optimcompat_text__ (inputs{k});
  end
  try
    [outputs, made] = model_call (name, count, inputs);
  catch
    [outputs, made] = deal ({}, []);  % A plot that MATLAB would refuse is no reason to lose the numbers.
  end
  if (strcmp (name, 'close'))
    inputs = {close_figures(inputs)};
  end
  if (will_draw)
    journal_call (name, inputs, made);
  end
  while (numel (outputs) < count)
    outputs{end+1} = optimcompat_graphic (new_object ('unknown'));
  end
  outputs = outputs(1:count);
end

function closed = close_figures (inputs)
  open = __optimcompat_property__ (0, 'open_figures');
  if (isempty (inputs))
    closed = open(max (end, 1):end);
  elseif (any (strcmp (inputs, 'all')))
    closed = sort (open);
  else
    closed = open(ismember (open, double (inputs{1})));
  end
  __optimcompat_property__ (0, 'open_figures', open(! ismember (open, closed)));
end

function tell_user ()
  fflush (stdout);
  if (isempty (available_graphics_toolkits ()))
    fputs (stderr, "optimcompat: plots are skipped, as this Octave has no graphics toolkit (Debian: gnuplot-nox).\n");
  elseif (isempty (__optimcompat_session__ ('figures')))
    fputs (stderr, "optimcompat: plots are not shown. Save them with --figures DIR.\n");
  end
end
