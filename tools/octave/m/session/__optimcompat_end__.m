function __optimcompat_end__ ()
  % Finish a run: save the figures that are still open, if that was asked for.
  if (! isempty (__optimcompat_session__ ('figures')))
    __optimcompat_draw__ ('close', 0, {'all'});
  end
end
