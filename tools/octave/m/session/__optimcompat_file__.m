function name = __optimcompat_file__ (name)
  % A file name as Windows would read it: backslashes separate folders, and case matters only if it has to.
  name = __optimcompat_text__ (name);
  if (! ischar (name) || ! isrow (name) || ispc () || exists (name))
    return;
  end
  parts = ostrsplit (strrep (name, '\', '/'), '/');
  for k = find (! cellfun ('isempty', parts))
    if (! exists (strjoin (parts(1:k), '/')))
      entries = readdir (strjoin ([parts(1:k-1), {'.'}], '/'));
      matches = entries(strcmpi (entries, parts{k}));
      if (isscalar (matches))
        parts(k) = matches;
      end
    end
  end
  name = strjoin (parts, '/');
end

function found = exists (name)
  found = ! isempty (stat (name));
end
