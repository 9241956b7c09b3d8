function name_unused_options (solver, options)
  % Warn, once, of options that were set but that Octave's solver has no counterpart for.
  mlock ();
  persistent named = {};
  SEARCH = {'tolfun', 'tolx', 'maxiter', 'maxfunevals', 'funvalcheck', 'outputfcn'};
  switch (solver)
    case 'fminunc'
      used = [SEARCH, {'gradobj', 'findifftype', 'typicalx', 'objectivelimit'}];
    case 'fsolve'
      used = [SEARCH, {'jacobian', 'findifftype', 'typicalx'}];
    case 'fminsearch'
      used = SEARCH;
    case 'fzero'
      used = {'tolx', 'funvalcheck', 'outputfcn'};
    case {'lsqnonlin', 'lsqcurvefit'}
      used = {'jacobian', 'tolfun', 'maxiter', 'outputfcn'};
    otherwise
      used = {'maxiter'};
  end
  unused = {};
  for name = fieldnames (options)'
    if (! any (strcmp (name{1}, [used, {'display'}])) && ! any (strcmp ([solver, name{1}], named)))
      [unused{end+1}, named{end+1}] = deal (name{1}, [solver, name{1}]);
    end
  end
  if (! isempty (unused))
    warning ('optimcompat:optionUnused', '%s is solved by Octave, which does not use: %s.', solver, ...
             strjoin (unused, ', '));
  end
end
