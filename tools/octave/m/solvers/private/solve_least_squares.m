function [x, resnorm, residual, exitflag, output, lambda, jacobian] = solve_least_squares (problem, fun, count)
  % Bounded nonlinear least squares, with nonlin_residmin from Octave's optim package. COUNT outputs are wanted.
  __optimcompat_load_packages__ ({'nonlin_residmin'});
  if (! exist ('nonlin_residmin', 'file'))
    error ('optimcompat:missing', '%s needs Octave''s optim package (Debian: octave-optim).', problem.solver);
  end
  shaped = @(p) reshape (p, size (problem.x0));
  residuals = @(p) fun (shaped (p))(:);
  [lb, ub] = bounds_of (problem, numel (problem.x0));
  output = struct ('iterations', 0, 'funcCount', [], 'algorithm', 'levenberg-marquardt (nonlin_residmin)');
  if (any (lb > ub))
    [x, resnorm, residual, exitflag, lambda, jacobian] = deal (problem.x0, [], [], -2, [], []);
    output = concluded (problem, exitflag, output, ...
                        'Exiting due to infeasibility: a lower bound exceeds its upper bound.');
    return;
  end
  if (is_on (problem, 'Jacobian'))
    derivative = @(p, varargin) full (nthargout (2, fun, shaped (p)));
  else
    derivative = @(p, varargin) differences (residuals, p, lb, ub);
  end
  % The package stops when one step gains less than TolFun, which is much sooner than MATLAB at the same value.
  settings = struct ('lbound', lb, 'ubound', ub, 'fixed', lb == ub, 'dfdp', derivative, ...
                     'MaxIter', option (problem, 'MaxIter', 400), 'TolFun', 1e-4 * option (problem, 'TolFun', 1e-6));
  if (! isempty (observe = octave_options (problem).OutputFcn))
    settings.user_interaction = {@(p, values, state) deal (observe (p, with_fval (values), state), {})};
  end
  [p, ~, status, details] = nonlin_residmin (residuals, min (max (double (problem.x0(:)), lb), ub), settings);
  x = shaped (p);
  residual = fun (x);
  resnorm = sumsq (residual(:));
  exitflag = merge (status == -4, 2, status);  % No step lowers the residual any more.
  output.iterations = details.niter;
  if (count > 3)
    jacobian = sparse (derivative (p));
    gradient = 2 * jacobian' * residual(:);
    lambda = struct ('lower', max (gradient, 0) .* (p <= lb), 'upper', max (-gradient, 0) .* (p >= ub));
    output.firstorderopt = norm (gradient - lambda.lower + lambda.upper, Inf) / 2;
    if (exitflag > 0 && output.firstorderopt <= option (problem, 'TolFun', 1e-6))
      exitflag = 1;
    end
  else
    [lambda, jacobian] = deal ([]);
  end
  output = concluded (problem, exitflag, output, ...
                      merge (exitflag == 1, 'Local minimum found.', 'Local minimum possible.'));
end

function values = with_fval (values)
  values.fval = values.resnorm = sumsq (values.residual);
end
