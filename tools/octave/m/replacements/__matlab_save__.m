function __matlab_save__ (varargin)
  % Write a MAT file as MATLAB names it, leaving out what Octave cannot store in one.
  words = __optimcompat_characters__ (varargin{:});
  is_flag = strncmp (words, '-', 1);
  [flags, words] = deal (words(is_flag), [words(! is_flag), repmat({'matlab'}, 1, all (is_flag))]);
  [file, patterns] = deal (__optimcompat_file__ (words{1}), words(2:end));
  as_text = any (strcmpi (flags, '-ascii'));
  [~, ~, extension] = fileparts (file);
  if (isempty (extension) && ! as_text)
    file = [file, '.mat'];
  end
  if (any (strcmp (flags, '-struct')))
    [available, patterns] = deal (evalin ('caller', patterns{1}), patterns(2:end));
  else
    available = struct ();
    for name = evalin ('caller', 'who ()')'
      available.(name{1}) = evalin ('caller', name{1});
    end
  end
  data = struct ();
  if (any (strcmp (flags, '-append')) && ! as_text && isfile (file))
    data = load (file);
  end
  for name = chosen (fieldnames (available)', patterns, any (strcmp (flags, '-regexp')))
    data.(name{1}) = available.(name{1});
  end
  if (as_text)
    save (intersect (lower (flags), {'-append', '-ascii', '-double', '-tabs'}){:}, file, '-struct', 'data');
  else
    [data, lost] = storable (data);
    save ('-v7', file, '-struct', 'data');
    if (lost)
      fprintf (stderr, "optimcompat: %s has [] for function handles and objects, which Octave cannot put in it.\n", ...
               file);
    end
  end
end

function names = chosen (available, patterns, are_regular)
  if (isempty (patterns))
    names = available;
    return;
  end
  names = {};
  for pattern = patterns
    expression = merge (are_regular, pattern{1}, ['^', strrep(pattern{1}, '*', '.*'), '$']);
    matches = available(! cellfun ('isempty', regexp (available, expression, 'once')));
    if (isempty (matches) && isvarname (pattern{1}) && ! are_regular)
      error ('MATLAB:save:variableNotFound', 'save: variable ''%s'' not found.', pattern{1});
    end
    names = [names, matches];
  end
end

function [value, lost] = storable (value)
  lost = false;
  if (isstruct (value))
    [fields, lost] = storable (struct2cell (value));
    value = reshape (cell2struct (fields, fieldnames (value), 1), size (value));
  elseif (iscell (value))
    [value, losses] = cellfun (@storable, value, 'UniformOutput', false);
    lost = any ([losses{:}]);
  elseif (isa (value, 'optimcompat_options'))
    value = optimset (value);
    [value, lost] = storable (value);
  elseif (is_function_handle (value) || (isobject (value) && ! any (strcmp (class (value), {'string', 'table'}))))
    [value, lost] = deal ([], true);
  end
end
