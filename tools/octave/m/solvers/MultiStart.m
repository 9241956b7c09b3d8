classdef MultiStart
  % Run a local solver from many start points: [x, fval, exitflag, output, solutions] = run (ms, problem, k)

  properties
    Display = 'final';
    FunctionTolerance = 1e-6;
    MaxTime = Inf;
    OutputFcn = [];
    PlotFcn = [];
    StartPointsToRun = 'all';
    UseParallel = false;
    XTolerance = 1e-6;
  end

  methods
    function solver = MultiStart (varargin)
      solver = __optimcompat_configure__ (solver, varargin);
    end

    function varargout = run (solver, problem, starts)
      % STARTS is a count, which includes x0; a set of start points; or a cell array of sets.
      if (isnumeric (starts))
        points = [problem.x0(:)'; list(RandomStartPointSet ('NumStartPoints', starts - 1), problem)];
      elseif (iscell (starts))
        points = vertcat (cellfun (@(some) list (some, problem), starts, 'UniformOutput', false){:});
      else
        points = list (starts, problem);
      end
      clock = tic ();
      for k = 1:rows (points)
        runs(k) = __optimcompat_local_run__ (solver, problem, points(k, :), k);
        if (toc (clock) > solver.MaxTime)
          break;
        end
      end
      [varargout{1:max (nargout, 1)}] = __optimcompat_best_run__ (solver, runs);
    end
  end
end
