function [x, fval, exitflag, output, solutions] = __optimcompat_best_run__ (solver, runs)
  % The outputs of MultiStart or GlobalSearch, from their local runs.
  runs = runs(! isnan ([runs.Exitflag]));
  [~, order] = sort ([runs.Fval]);
  runs = runs(order);
  flags = [runs.Exitflag];
  solutions = distinct (solver, runs(flags > 0));
  [x, fval] = deal ([]);
  if (any (flags > 0))
    [x, fval, exitflag] = deal (solutions(1).X, solutions(1).Fval, 2 - all (flags > 0));
  elseif (! isempty (flags) && all (flags == -10))
    exitflag = -10;
  else
    exitflag = merge (any (flags == 0), 0, merge (any (flags == -2), -2, -8));
    finished = [runs(flags == 0), runs(flags != -10)];
    if (! isempty (finished))
      [x, fval] = deal (finished(1).X, finished(1).Fval);
    end
  end
  output = struct ('funcCount', sum (arrayfun (@(run) sum (run.Output.funcCount), runs)), 'localSolverTotal', ...
                   numel (runs), ...
                   'localSolverSuccess', nnz (flags > 0), 'localSolverIncomplete', nnz (flags == 0), ...
                   'localSolverNoSolution', nnz (flags < 0));
  output.message = sprintf ('%s finished. %d out of %d local solver runs converged with a positive exit flag.', ...
                            class (solver), nnz (flags > 0), numel (runs));
  if (! any (strcmpi (solver.Display, {'off', 'none'})))
    printf ('\n%s\n', output.message);
  end
end

function solutions = distinct (solver, runs)
  solutions = runs([]);
  for run = runs
    same = find (arrayfun (@(known) abs (known.Fval - run.Fval) <= solver.FunctionTolerance * max (1, ...
                                                                                                   abs (known.Fval)) ...
                           && norm (known.X(:) - run.X(:)) <= solver.XTolerance * max (1, norm (known.X(:))), ...
                           solutions), 1);
    if (isempty (same))
      solutions(end+1) = run;
    else
      solutions(same).X0(end+1) = run.X0;
    end
  end
end
