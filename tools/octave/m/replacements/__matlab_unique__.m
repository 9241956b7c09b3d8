function [values, first, which] = __matlab_unique__ (array, varargin)
  % unique with 'stable', for which Octave 7 has no third output.
  by_rows = varargin(strcmp (varargin, 'rows'));
  [~, first, which] = unique (array, by_rows{:}, 'first');
  [first, order] = sort (first(:));
  position(order) = 1:numel (order);
  which = position(which)(:);
  if (isempty (by_rows))
    values = array(first);
  else
    values = array(first, :);
  end
end
