function varargout = __matlab_run__ (name, varargin)
  % Run a script in its own folder and in the caller's workspace.
  name = __optimcompat_text__ (name);
  if (isobject (name))  % such as a MultiStart
    [varargout{1:nargout}] = run (name, varargin{:});
    return;
  end
  candidates = cellfun (@__optimcompat_file__, {[name, '.m'], [name, '.mlx'], name}, 'UniformOutput', false);
  found = candidates(isfile (candidates));
  if (isempty (found))
    if (! exist (name, 'file'))
      error ('MATLAB:run:FileNotFound', '%s not found.', name);
    end
    evalin ('caller', [regexprep(name, '\.m$', ''), ';']);
    return;
  end
  file = make_absolute_filename (found{1});
  copy = __optimcompat_request__ ('run', file){2};
  __parse_file__ (copy);  % `source` would not say where a syntax error is.
  start = __matlab_cd__ (fileparts (file));
  folder = pwd ();
  unwind_protect
    source (copy, 'caller');
  unwind_protect_cleanup
    if (strcmp (pwd (), folder) && ! strcmp (start, folder))
      __matlab_cd__ (start);
    end
  end_unwind_protect
end
