function result = __optimcompat_local_run__ (solver, problem, start, number)
  % One run of the local solver for MultiStart or GlobalSearch. Its Exitflag is NaN if START is not to be run, and -10
  % if the user's functions fail on the way from a point that the user did not give.
  is_users_start = isequal (start(:), problem.x0(:));
  problem.x0(:) = start;
  result = struct ('X', [], 'Fval', Inf, 'Exitflag', NaN, 'Output', struct ('funcCount', 0), 'X0', {{problem.x0}});
  if (! strcmpi (solver.StartPointsToRun, 'all'))
    [violation, within_bounds] = __optimcompat_violation__ (problem, problem.x0);
    if (! within_bounds || (violation > 0 && strcmpi (solver.StartPointsToRun, 'bounds-ineqs')))
      return;
    end
  end
  if (! isempty (solver.OutputFcn))
    error ('optimcompat:unsupported', 'The OutputFcn of %s is not supported.', class (solver));
  end
  if (isempty (problem.options) || isempty (optimget (optimset (problem.options), 'Display')))
    problem.options.Display = 'off';
  end
  try
    if (strncmp (problem.solver, 'lsq', 3))
      [result.X, result.Fval, ~, result.Exitflag, result.Output] = feval (problem.solver, problem);
    else
      [result.X, result.Fval, result.Exitflag, ...
       result.Output] = feval (strrep (problem.solver, 'fminunc', '__matlab_fminunc__'), problem);
    end
  catch failure
    if (is_users_start)
      rethrow (failure);
    end
    result.Exitflag = -10;
  end
  if (strcmpi (solver.Display, 'iter'))
    printf ('Run %4d   exit flag %3d   f(x) = %.6g\n', number, result.Exitflag, result.Fval);
  end
end
