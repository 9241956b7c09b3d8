function __optimcompat_serve__ ()
  % The main loop of an Octave that Python has started: do what it asks until it says to quit.
  mlock ();
  crash_dumps_octave_core (false);
  sighup_dumps_octave_core (false);
  sigquit_dumps_octave_core (false);
  sigterm_dumps_octave_core (false);
  more ('off');
  warning ('off', 'backtrace');  % It would name our files, and the prepared copies of the user's.
  pipes = connection ('attach', getenv ('OPTIMCOMPAT_PIPES'));
  unsetenv ('OPTIMCOMPAT_PIPES');
  try
    exchange (pipes, [], {});
  catch failure
    if (! strcmp (failure.identifier, 'optimcompat:processEnded'))  % Python hangs up on Ctrl-C.
      rethrow (failure);
    end
  end
end
