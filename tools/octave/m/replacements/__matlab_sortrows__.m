function [sorted, order] = __matlab_sortrows__ (array, varargin)
  % sortrows with 'ascend' or 'descend'.
  if (isa (array, 'table'))
    [sorted, order] = sortrows (array, varargin{:});
    return;
  end
  keys = [varargin(1:end-1), {1:columns(array)}]{1};
  [sorted, order] = sortrows (array, keys .* (1 - 2 * strcmp (varargin{end}, 'descend')));
end
