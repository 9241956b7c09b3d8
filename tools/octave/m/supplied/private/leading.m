function [where, values] = leading (order, x, k, dimension)
  % The first K of ORDER along a dimension, and the elements of X that they point to.
  index = repmat ({':'}, 1, ndims (x));
  index{dimension} = 1:min (k, size (x, dimension));
  where = order(index{:});
  [index{:}] = ind2sub (size (where), reshape (1:numel (where), size (where)));
  index{dimension} = where;
  values = reshape (x(sub2ind (size (x), index{:})), size (where));
end
