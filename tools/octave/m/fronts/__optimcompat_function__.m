function handle = __optimcompat_function__ (optimcompat_text, optimcompat_parameters)
  % The function that a solver's argument names or spells out: 'objfun', '@(x) x^2' or 'x(1)^2 + P1'.
  % The odd names keep these variables from being captured by the user's expression.
  if (regexp (optimcompat_text, '^\s*@', 'once'))
    handle = eval (optimcompat_text);
  elseif (regexp (optimcompat_text, '^(?!x$)[A-Za-z]\w*(\.[A-Za-z]\w*)*$', 'once'))
    handle = __optimcompat_handle__ (regexprep (optimcompat_text, '\.m$', ''));
  else
    handle = eval (['@(', strjoin(variables (optimcompat_text, optimcompat_parameters), ', '), ') ', optimcompat_text]);
  end
end

function names = variables (expression, parameters)
  % x, P1, P2, ...; or, as with `inline`, the one variable that the expression has in the place of x.
  words = unique (regexp (expression, '(?<![\w.''])[A-Za-z]\w*', 'match'));
  numbered = arrayfun (@(k) sprintf ('P%d', k), 1:parameters, 'UniformOutput', false);
  constants = {'pi', 'eps', 'Inf', 'inf', 'NaN', 'nan', 'i', 'j', 'end'};
  called = regexp (expression, '[A-Za-z]\w*(?=\s*\()', 'match');
  names = setdiff (words, [numbered, constants, called(cellfun (@is_function, called))]);
  if (any (strcmp (words, 'x')) || ! isscalar (names))
    names = {'x'};
  end
  names = [names, numbered];
end

function found = is_function (optimcompat_name)
  found = any (exist (optimcompat_name) == [2, 3, 5, 103]);
end
