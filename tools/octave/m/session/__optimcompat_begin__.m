function file = __optimcompat_begin__ ()
  % Make this Octave behave as a fresh MATLAB does, and return the script that runs the user's file.
  __optimcompat_quiet__ ();
  more ('off');
  save_default_options ('-v7');
  confirm_recursive_rmdir (false);
  print_empty_dimensions (false);
  optimize_diagonal_matrix (false);  % Octave's special matrices do not expand to fit a row or a column.
  optimize_permutation_matrix (false);
  max_recursion_depth (500);
  __matlab_rng__ ('default');

  functions = [__list_functions__(); __builtins__()];
  records = __optimcompat_request__ ('begin', path (), sprintf ('%s ', functions{:}));
  of_kind = @(kind) records(strcmp (records(:, 1), kind), 2);
  addpath (of_kind ('trailing'){:}, '-end');
  addpath (of_kind ('leading'){:});
  for name = {'figures', 'stand_ins', 'script'}
    __optimcompat_session__ (name{1}, of_kind (name{1}){1});
  end
  __optimcompat_arrange__ ();
  file = of_kind ('source'){1};
  __parse_file__ (file);  % `source` would not say where a syntax error is.
end
