function [x, resnorm, residual, exitflag, output, lambda] = lsqlin (varargin)
  % [x, resnorm, residual, exitflag, output, lambda] = lsqlin (C, d, A, b, Aeq, beq, lb, ub, x0, options)
  %
  % MATLAB's call forms, the problem struct too, for Octave's qp.
  fields = {'C', 'd', 'Aineq', 'bineq', 'Aeq', 'beq', 'lb', 'ub', 'x0', 'options'};
  problem = solver_inputs ('lsqlin', varargin, fields, 2);
  [C, d] = deal (double (problem.C), full (double (problem.d(:))));
  if (rows (C) != numel (d))
    error ('optimcompat:argument', 'lsqlin: C has %d rows. It needs one for each of the %d elements of d.', ...
           rows (C), numel (d));
  end
  [x, exitflag, output, lambda] = solve_quadratic (problem, full (C' * C), -C' * d);
  [resnorm, residual] = deal ([]);
  if (! isempty (x))
    residual = C * x - d;
    resnorm = sumsq (residual);
  end
end
