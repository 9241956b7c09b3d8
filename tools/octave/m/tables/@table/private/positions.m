function index = positions (index, names, count)
  % A subscript, which may be names, as numbers.
  index = __optimcompat_text__ (index);
  if (strcmp (index, ':'))
    index = 1:count;
  elseif (ischar (index) || iscell (index))
    wanted = __optimcompat_texts__ (index);
    [found, index] = ismember (wanted, names);
    if (! all (found))
      error ('MATLAB:table:UnrecognizedVarName', 'Unrecognized table variable or row name ''%s''.', ...
             wanted{find (! found, 1)});
    end
  elseif (islogical (index))
    index = find (index);
  end
  index = index(:)';
end
