function [largest, where] = maxk (x, k, dimension = [find(size (x) != 1, 1), 1](1))
  [~, order] = sort (-double (x), dimension);  % NaN goes last
  [where, largest] = leading (order, x, k, dimension);
end
