classdef GlobalSearch
  % Run fmincon from the promising ones among many trial points:
  % [x, fval, exitflag, output, solutions] = run (gs, problem)
  %
  % The merit and distance filters are those of Ugray, Lasdon, Plummer, Glover, Kelly and Marti (2007). The trial
  % points are random, where theirs come from a scatter search.

  properties
    BasinRadiusFactor = 0.2;
    Display = 'final';
    DistanceThresholdFactor = 0.75;
    FunctionTolerance = 1e-6;
    MaxTime = Inf;
    MaxWaitCycle = 20;
    NumStageOnePoints = 200;
    NumTrialPoints = 1000;
    OutputFcn = [];
    PenaltyThresholdFactor = 0.2;
    PlotFcn = [];
    StartPointsToRun = 'all';
    XTolerance = 1e-6;
  end

  methods
    function solver = GlobalSearch (varargin)
      solver = __optimcompat_configure__ (solver, varargin);
    end

    function varargout = run (solver, problem)
      [varargout{1:max (nargout, 1)}] = __optimcompat_best_run__ (solver, ...
                                                                  __optimcompat_global_search__ (solver, problem));
    end
  end
end
