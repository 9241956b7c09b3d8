function outputs = __optimcompat_draw__ (name, count, inputs)
  % Stand in for a graphics function: keep just enough of a scene to answer the script, and note the call in a journal.
  % Nothing is drawn until a figure is saved, so a run is the same, and as quick, with a toolkit and without one.
  inputs = cellfun (@__optimcompat_text__, inputs, 'UniformOutput', false);
  try
    [outputs, made] = model_call (name, count, inputs);
  catch
    [outputs, made] = deal ({}, []);  % A plot that MATLAB would refuse is no reason to lose the numbers.
  end
  notice (name);
  journal_call (name, inputs, made);
  while (numel (outputs) < count)
    outputs{end+1} = optimcompat_graphic (new_object ('unknown'));
  end
  outputs = outputs(1:count);
end

function notice (name)
  mlock ();
  persistent given = false;
  if (given || any (strcmp (name, {'close', 'set', 'get', 'groot', 'clf', 'drawnow', 'waitbar', 'findall', 'findobj'})))
    return;
  end
  given = true;
  fflush (stdout);
  if (isempty (available_graphics_toolkits ()))
    fputs (stderr, "optimcompat: plots are skipped, as this Octave has no graphics toolkit (Debian: gnuplot-nox).\n");
  elseif (isempty (__optimcompat_session__ ('figures')))
    fputs (stderr, "optimcompat: plots are not shown. Save them with --figures DIR.\n");
  end
end
