function count = numel (varargin)
  % Octave asks this how many values t{i, j} and t.name stand for, so it cannot be the number of cells.
  count = 1;
end
