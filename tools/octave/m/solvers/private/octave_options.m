function options = octave_options (problem, varargin)
  % An options struct for one of Octave's solvers, from pairs of names and defaults.
  options = struct ('OutputFcn', observer (problem));
  for k = 1:2:numel (varargin)
    options.(varargin{k}) = option (problem, varargin{k}, varargin{k+1});
  end
end

function fun = observer (problem)
  functions = {};
  if (isfield (problem.options, 'outputfcn'))
    functions = problem.options.outputfcn;  % as written, since a function's name has its case
  end
  if (! iscell (functions))
    functions = {functions};
  end
  fun = [];
  show = strncmp (option (problem, 'Display', ''), 'iter', 4);
  if (show)
    printf ('\n Iteration          f(x)\n');
  end
  if (show || ! isempty (functions))
    fun = @(x, values, state) observe (problem, functions, show, x, values, state);
  end
end

function stop = observe (problem, functions, show, x, values, state)
  for [octaves, matlabs] = struct ('iteration', 'iter', 'funccount', 'funcCount')
    if (isfield (values, octaves))
      values.(matlabs) = values.(octaves);
    end
  end
  if (show && strcmp (state, 'iter'))
    printf ('%10d  %12.6g\n', values.iteration, values.fval);
  end
  if (numel (x) == numel (problem.x0))
    x = reshape (x, size (problem.x0));
  end
  stop = any (cellfun (@(fun) logical (feval (fun, x, values, state, problem.parameters{:})), functions));
end
