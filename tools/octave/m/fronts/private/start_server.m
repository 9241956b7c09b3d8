function [folder, server] = start_server ()
  % Start the Python process that answers an Octave session of the user's own. FOLDER holds its pipes.
  python = getenv ('OPTIMCOMPAT_PYTHON');
  if (isempty (python))
    python = noted_python ();
  end
  % Python would import a numpy.py in the current folder, were it not told to drop that from its path.
  program = 'import sys; sys.path[:] = filter(None, sys.path); import optimcompat.tools.octave.server as s; s.main()';
  [to_server, from_server, server] = popen2 (python, {'-c', program}, true);
  folder = fgetl (from_server);
  fclose (to_server);
  fclose (from_server);
  if (! ischar (folder))
    waitpid (server);
    error ('optimcompat:missingProgram', ...
           ['Cannot start the solvers with %s. Run `optimcompat path` again, or set OPTIMCOMPAT_PYTHON to a Python ', ...
            'in which optimcompat is installed.'], python);
  end
end

function python = noted_python ()
  % `optimcompat path` notes which Python these files belong to; see tools/commands/path.py.
  cache = getenv ('XDG_CACHE_HOME');
  if (isempty (cache))
    cache = fullfile (get_home_directory (), '.cache');
  end
  fronts = canonicalize_file_name (fileparts (fileparts (mfilename ('fullpath'))));
  note = fullfile (cache, 'optimcompat', ['python-', hash('sha256', fronts)(1:16)]);
  python = 'python3';
  if (exist (note, 'file'))
    python = fileread (note);
  end
end
