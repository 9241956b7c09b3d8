function __optimcompat_arrange__ ()
  % Bring the prepared copies into line with the current folder and the path. See tools/octave/prepare/lookup.py.
  records = __optimcompat_request__ ('arrange', pwd (), path ());
  of_kind = @(kind) records(strcmp (records(:, 1), kind), 2:3);

  ahead = of_kind ('ahead')(:, 1);
  stale = __optimcompat_session__ ('ahead');
  stale = stale(! cellfun (@(folder) any (strcmp (folder, ahead)), stale));
  if (! isempty (stale))
    rmpath (stale{:});
  end
  if (! isempty (ahead))
    addpath (ahead{:});
  end
  __optimcompat_session__ ('ahead', ahead);

  handles = of_kind ('handle');
  __optimcompat_session__ ('handles', cell2struct (handles(:, 2), handles(:, 1), 1));
  __optimcompat_session__ ('will_draw', ! isempty (of_kind ('draw')) && ! isempty (available_graphics_toolkits ()));
  __optimcompat_load_packages__ (of_kind ('unknown')(:, 1));
  rehash ();
end
