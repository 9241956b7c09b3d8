function [y, slope] = deval (sol, t, components = ':')
  % [y, slope] = deval (sol, t, components): evaluate the solution struct of an ODE solver.
  if (isstruct (t))
    [sol, t] = deal (t, sol);
  end
  if (! isfield (sol, 'polynomials'))
    error ('optimcompat:unsupported', 'deval cannot evaluate this solution. Give the solver the times that you need.');
  elseif (any (t < min (sol.x) | t > max (sol.x)))
    error ('MATLAB:deval:SolOutsideInterval', 'deval: the solution is defined only from %g to %g.', sol.x([1, end]));
  end
  [y, slope] = interpolated (sol, t);
  [y, slope] = deal (y(components, :), slope(components, :));
end
