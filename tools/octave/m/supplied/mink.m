function [smallest, where] = mink (x, k, dimension = [find(size (x) != 1, 1), 1](1))
  [~, order] = sort (x, dimension);
  [where, smallest] = leading (order, x, k, dimension);
end
