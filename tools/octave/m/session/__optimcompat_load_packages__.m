function __optimcompat_load_packages__ (names)
  % Load each installed Octave package that has one of these functions, behind everything else on the path.
  names = setdiff (names, __optimcompat_session__ ('searched'));
  if (isempty (names))
    return;
  end
  __optimcompat_session__ ('searched', [__optimcompat_session__('searched'); names(:)]);
  for package = pkg ('list')
    if (! package{1}.loaded && any (ismember (names, functions_in (package{1}))))
      __optimcompat_load_behind__ (package{1}.name);
    end
  end
end

function names = functions_in (package)
  files = glob ({[package.dir, '/*.m'], [package.dir, '/*/*.m'], [package.archprefix, '/*/*.oct']});
  names = regexprep (files, '^.*/|\.\w+$', '');
  % Methods are left out: those of `sym` alone would match most names that a script leaves undefined.
  is_method = ! cellfun ('isempty', regexp (files, '/(@\w+|private)/[^/]*$', 'once'));
  is_constructor = ! cellfun ('isempty', regexp (files, '/@(\w+)/\1\.m$', 'once'));
  names = names(! is_method | is_constructor);
end
