function handle = __optimcompat_function__ (optimcompat_text, optimcompat_parameters)
  % The function that a solver's argument names or spells out: 'objfun', '@(x) x^2' or 'x(1)^2 + P1'.
  % The odd names keep these variables from being captured by the user's expression.
  if (regexp (optimcompat_text, '^\s*@', 'once'))
    handle = eval (optimcompat_text);
  elseif (regexp (optimcompat_text, '^(?!x$)[A-Za-z]\w*(\.[A-Za-z]\w*)*$', 'once'))
    handle = named_function (regexprep (optimcompat_text, '\.m$', ''));
  else
    handle = eval (['@(', strjoin(variables (optimcompat_text, optimcompat_parameters), ', '), ') ', optimcompat_text]);
  end
end

function handle = named_function (name)
  if (exist ('__optimcompat_handle__', 'file'))
    handle = __optimcompat_handle__ (name);  % the prepared copy, where there is one
  else
    handle = evalin ('base', ['@', name]);  % From here, our private functions would hide the user's.
  end
end

function names = variables (expression, parameters)
  % As `inline` does, take the names that are not functions; but x comes first, where sorting would put P1 before it.
  words = unique (regexp (expression, '(?<![\w.''])[A-Za-z]\w*', 'match'));
  numbered = arrayfun (@(k) sprintf ('P%d', k), 1:parameters, 'UniformOutput', false);
  names = setdiff (words(! cellfun (@is_function, words)), numbered);
  if (any (strcmp (words, 'x')) && numel (names) != 1 + parameters || isempty (names))
    names = {'x'};
  end
  if (numel (names) <= 1)
    names = [names, numbered];
  end
end

function found = is_function (optimcompat_name)
  found = iskeyword (optimcompat_name) || any (exist (optimcompat_name) == [2, 3, 5, 103]);
end
