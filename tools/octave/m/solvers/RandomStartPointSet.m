classdef RandomStartPointSet
  % Start points for MultiStart, uniform within a problem's bounds.

  properties
    ArtificialBound = 1000;
    NumStartPoints = 10;
  end

  methods
    function starts = RandomStartPointSet (varargin)
      starts = __optimcompat_configure__ (starts, varargin);
    end

    function points = list (starts, problem)
      [lb, ub] = __optimcompat_box__ (problem, starts.ArtificialBound);
      points = lb + (ub - lb) .* rand (starts.NumStartPoints, numel (lb));
    end
  end
end
