function problem = createOptimProblem (solver, varargin)
  % problem = createOptimProblem (solver, Name, Value, ...)
  %
  % A problem struct for fmincon, fminunc, lsqnonlin or lsqcurvefit, and for MultiStart and GlobalSearch.
  fields = struct ('fmincon', {{'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'nonlcon'}}, 'fminunc', {{}}, ...
                   'lsqnonlin', {{'lb', 'ub'}}, 'lsqcurvefit', {{'xdata', 'ydata', 'lb', 'ub'}});
  if (is_function_handle (solver))
    solver = func2str (solver);
  end
  if (! ischar (solver) || ! isfield (fields, solver))
    error ('optimcompat:argument', 'createOptimProblem: the solver must be one of %s.', ...
           strjoin (fieldnames (fields), ', '));
  end
  names = [{'objective', 'x0'}, fields.(solver), {'solver', 'options'}];
  problem = cell2struct (cell (size (names)), names, 2);
  problem.solver = solver;
  [~, given] = __optimcompat_named__ (varargin, 0, 0, names);
  for [value, name] = given
    problem.(name) = value;
  end
  if (isempty (problem.options))
    problem.options = optimoptions (solver);
  end
end
