classdef CustomStartPointSet
  % Start points for MultiStart, one to a row.

  properties
    StartPoints = [];
    NumStartPoints = 0;
  end

  methods
    function starts = CustomStartPointSet (points)
      starts.StartPoints = points;
      starts.NumStartPoints = rows (points);
    end

    function points = list (starts, ~)
      points = starts.StartPoints;
    end
  end
end
