function [x, fval, exitflag, output, grad, hessian] = __matlab_fminunc__ (varargin)
  % MATLAB's call forms and outputs for Octave's fminunc.
  problem = solver_inputs ('fminunc', varargin, {'objective', 'x0', 'options'}, 2);
  fun = problem.objective;
  if (is_on (problem, 'GradObj'))
    fun = @(x) with_gradient (problem.objective, x);
  end
  tolerance = option (problem, 'TolFun', 1e-6);
  options = octave_options (problem, 'MaxIter', 400, 'MaxFunEvals', Inf, 'TypicalX', [], 'FinDiffType', 'central', ...
                            'FunValCheck', 'off');
  % Octave stops on the change in f, and MATLAB on the gradient, which is about the square root of that.
  [options.TolFun, options.TolX] = deal (tolerance^2, 1e-4 * option (problem, 'TolX', 1e-6));
  options.GradObj = merge (is_on (problem, 'GradObj'), 'on', 'off');
  [x, fval, status, details] = in_one_column (@fminunc, fun, problem.x0, options);
  if (is_on (problem, 'GradObj'))
    gradient_at = @(x) nthargout (2, fun, x)(:);
  else
    gradient_at = @(x) differences (fun, x)';
  end
  grad = gradient_at (x);
  output = struct ('iterations', details.iterations, 'funcCount', details.funcCount, 'firstorderopt', ...
                   norm (grad, Inf), ...
                   'algorithm', 'quasi-newton (Octave''s fminunc)');
  if (fval < option (problem, 'ObjectiveLimit', -1e20))
    [exitflag, message] = deal (-3, 'Problem appears unbounded.');
  elseif (status != -1 && output.firstorderopt <= tolerance * max (1, norm (gradient_at (double (problem.x0)), Inf)))
    [exitflag, message] = deal (1, 'Local minimum found.');
  else
    [exitflag, message] = deal (merge (any (status == [0, -1]), status, 2), 'Local minimum possible.');
  end
  output = concluded (problem, exitflag, output, message);
  if (nargout > 5)
    hessian = differences (gradient_at, x);
    hessian = (hessian + hessian') / 2;
  end
end

function [f, gradient] = with_gradient (fun, x)
  % Always both, since a function written with `deal` cannot give one.
  [f, gradient] = fun (x);
end
