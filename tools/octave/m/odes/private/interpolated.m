function [y, slope] = interpolated (sol, t)
  % A solution and its derivative at the times T, a column for each.
  step = min (max (lookup (sol.x, t(:)'), 1), numel (sol.x) - 1);
  widths = sol.x(step+1) - sol.x(step);
  fraction = reshape ((t(:)' - sol.x(step)) ./ widths, 1, 1, []);
  powers = 0:columns (sol.polynomials) - 1;
  y = permute (sum (sol.polynomials(:, :, step) .* fraction .^ powers, 2), [1, 3, 2]);
  if (nargout > 1)
    slope = permute (sum (sol.polynomials(:, :, step) .* powers .* fraction .^ max (powers - 1, 0), 2), ...
                     [1, 3, 2]) ./ widths;
  end
end
