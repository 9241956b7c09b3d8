function file = __matlab_which__ (name, varargin)
  name = char (name);
  found = which (regexprep (name, '\.m$', ''));
  if (isempty (found))
    found = [file_in_loadpath(name), ''];
  else
    found = __optimcompat_request__ ('original', found){2};
  end
  [~, script] = fileparts (__optimcompat_session__ ('script'));
  if (any (strcmp (name, {script, [script, '.m']})))
    found = __optimcompat_session__ ('script');
  end
  if (nargout > 0)
    file = found;
  else
    disp (found);
  end
end
