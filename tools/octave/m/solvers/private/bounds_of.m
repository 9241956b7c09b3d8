function [lb, ub] = bounds_of (problem, n)
  % Bounds as columns of length N. As in MATLAB, those that are left out are infinite.
  lb = [full(double (problem.lb(:))); -Inf(n, 1)](1:n);
  ub = [full(double (problem.ub(:))); Inf(n, 1)](1:n);
end
