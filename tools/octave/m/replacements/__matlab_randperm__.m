function order = __matlab_randperm__ (n)
  % The order of n uniform numbers, which follows MATLAB's `rand`.
  [~, order] = sort (rand (1, n));
end
