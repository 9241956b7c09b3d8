function pipes = connection (action, folder)
  % The open pipes to Python.
  %   connection ()                  opens them again if need be
  %   connection ('attach', FOLDER)  uses those of the Python process that started this Octave
  %   connection ('start')           first starts a Python process, if there is none
  %   connection ('abandon')         ends the Python process, if this Octave started it
  mlock ();  % so that `clear all` forgets nothing
  persistent state = [];
  if (nargin == 0)
    action = 'reopen';
  end
  switch (action)
    case 'attach'
      state = closed_pipes (folder, 0);
    case 'start'
      if (! isempty (state) && state.server && waitpid (state.server, WNOHANG ()) != 0)
        state = close_pipes (state);
      end
      if (isempty (state))
        [folder, server] = start_server ();
        state = closed_pipes (folder, server);
      end
    case 'abandon'
      if (! isempty (state) && state.server)
        [~] = kill (state.server, SIG ().TERM);
        waitpid (state.server);
        state = close_pipes (state);
      end
      return;
  end
  if (isempty (state))
    error ('optimcompat:processEnded', 'The Python process that runs the solvers has ended.');
  end
  state.in = ensure_open (state.in, state.in_name, 'r');
  state.out = ensure_open (state.out, state.out_name, 'w');
  pipes = state;
end

function state = closed_pipes (folder, server)
  state = struct ('server', server, 'in', 0, 'in_name', [folder, '/from_python'], ...
                  'out', 0, 'out_name', [folder, '/to_python']);
end

function state = close_pipes (state)
  for side = {'in', 'out'}
    name = state.([side{1}, '_name']);
    if (strcmp (fopen (state.(side{1})), name))
      fclose (state.(side{1}));
    end
    [~] = unlink (name);
  end
  [~] = rmdir (fileparts (name));
  state = [];
end

function id = ensure_open (id, name, mode)
  % The name is compared because a closed file's number goes to the next file that the script opens.
  if (strcmp (fopen (id), name))
    return;
  end
  % Opening one end of a pipe waits for the other, for ever if Python has died, so hold that end meanwhile.
  both_ends = fopen (name, 'r+');
  if (both_ends < 0)
    error ('optimcompat:processEnded', 'The Python process that runs the solvers has ended.');
  end
  id = fopen (name, mode);
  fclose (both_ends);
end
