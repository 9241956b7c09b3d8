function [x, fval, status, details] = in_one_column (solver, fun, x0, options)
  % Octave's finite differences fail for a matrix x0, so the solver sees a column and FUN the user's shape.
  shape = size (x0);
  [x, fval, status, details] = solver (@(column) fun (reshape (column, shape)), double (x0(:)), options);
  x = reshape (x, shape);
end
