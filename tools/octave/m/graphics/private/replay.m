function replay (calls)
  % Make the noted calls on Octave's real graphics, unseen. A call that fails is left out of the picture, and named.
  mlock ();
  persistent real_handles = struct ();
  persistent reported = {};
  stand_ins = __optimcompat_session__ ('stand_ins');
  warnings = warning ();
  warning ('off', 'all');
  rmpath (stand_ins);
  random_state = rand ('twister');
  failed = {};
  unwind_protect
    use_toolkit ();
    for k = 1:numel (calls)
      try
        inputs = cellfun (@(input) for_octave (input, real_handles), calls{k}.inputs, 'UniformOutput', false);
        evalc ('handles = draw_leniently (calls{k}.name, inputs);');  % Octave's listeners print their own errors.
        for j = 1:min (numel (handles), numel (calls{k}.made))
          real_handles.(key (calls{k}.made(j))) = handles(j);
        end
      catch
        failed{end+1} = calls{k}.name;
      end
    end
  unwind_protect_cleanup
    rand ('twister', random_state);  % Octave draws its handles from the same generator.
    addpath (stand_ins);
    warning ('on', 'all');
    warning (warnings);
  end_unwind_protect
  failed = setdiff (failed, [reported, {'set', 'get'}]);
  if (! isempty (failed))
    fprintf (stderr, "optimcompat: Octave could not draw: %s.\n", strjoin (failed, ', '));
    reported = [reported, failed];
  end
end

function use_toolkit ()
  if (any (strcmp (available_graphics_toolkits (), 'gnuplot')))  % the one that needs no display
    graphics_toolkit ('gnuplot');
  end
  set (0, 'defaultfigurevisible', 'off');
end

function name = key (id)
  name = sprintf ('id%d', id * 2^13);
end

function value = for_octave (value, real_handles)
  if (is_object (value))
    value = double (value);
    for k = find (mod (value(:)', 1) != 0)
      value(k) = real_handles.(key (value(k)));
    end
  elseif (iscell (value))
    value = cellfun (@(element) for_octave (__optimcompat_text__ (element), real_handles), value, 'UniformOutput', ...
                     false);
  elseif (ischar (value) && isrow (value))
    if (regexp (value, '^#[0-9a-fA-F]{6}$'))
      value = hex2dec (reshape (value(2:end), 2, 3)')' / 255;
    elseif (strcmpi (value, 'latex'))  % which gnuplot cannot typeset
      value = 'tex';
    else
      value = regexprep (value, '\$+([^$]+)\$+', '$1');
    end
  end
end

function handles = draw_leniently (name, inputs)
  % Octave lacks some of MATLAB's properties. Try without each pair in turn, and then without ever more of them.
  attempts = {inputs};
  pairs = numel (inputs) - 1:-2:1;
  pairs = pairs(logical (cumprod (cellfun (@(input) ischar (input) && isvarname (input), inputs(pairs)))));
  attempts = [attempts, arrayfun(@(k) inputs([1:k-1, k+2:end]), pairs, 'UniformOutput', false), ...
              arrayfun(@(k) inputs(1:k-1), pairs(2:end), 'UniformOutput', false)];
  for attempt = attempts
    try
      handles = draw_for_real (name, attempt{1});
      return;
    end
  end
  error ('optimcompat:graphics', '%s could not be drawn', name);
end
