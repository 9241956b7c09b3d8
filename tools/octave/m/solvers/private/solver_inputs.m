function problem = solver_inputs (solver, inputs, fields, required)
  % A solver's arguments, given in order or as one problem struct, as a struct with these FIELDS and `parameters`.
  % Its `options` are a plain struct of those that were set, under their legacy names in lower case.
  if (isscalar (inputs) && isstruct (inputs{1}))
    given = inputs{1};
    inputs = cell (size (fields));
    for k = find (isfield (given, fields))
      inputs{k} = given.(fields{k});
    end
  elseif (numel (inputs) < required)
    error ('optimcompat:argument', '%s needs at least %d arguments: %s.', solver, required, ...
           strjoin (fields(1:required), ', '));
  end
  inputs(end+1:numel (fields)) = {[]};
  problem = cell2struct (inputs(1:numel (fields))(:), fields(:), 1);
  problem.parameters = inputs(numel (fields)+1:end);
  problem.solver = solver;
  problem.options = options_that_are_set (solver, problem.options);
  name_unused_options (solver, problem.options);
  if (isfield (problem, 'objective'))
    problem.objective = callable (problem.objective, problem.parameters);
  end
end

function chosen = options_that_are_set (solver, options)
  chosen = struct ();
  if (isobject (options))
    options = optimset (options);
  elseif (isempty (options))
    return;
  elseif (! isstruct (options))
    error ('optimcompat:argument', 'The options of %s must come from optimoptions or optimset.', solver);
  end
  [names, values] = deal (lower (fieldnames (options)), struct2cell (options));
  for k = find (! cellfun ('isempty', values))'
    chosen.(names{k}) = __optimcompat_text__ (values{k});
  end
end

function fun = callable (given, parameters)
  fun = __optimcompat_text__ (given);
  if (ischar (fun))
    fun = __optimcompat_function__ (fun, numel (parameters));
  end
  if (! isempty (parameters) || ! is_function_handle (fun))
    fun = @(varargin) fun (varargin{:}, parameters{:});
  end
end
