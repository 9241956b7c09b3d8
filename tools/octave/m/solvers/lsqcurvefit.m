function varargout = lsqcurvefit (varargin)
  % [x, resnorm, residual, exitflag, output, lambda, jacobian] = lsqcurvefit (fun, x0, xdata, ydata, lb, ub, options)
  %
  % MATLAB's call forms, the problem struct too, for Octave's nonlin_residmin.
  problem = solver_inputs ('lsqcurvefit', varargin, {'objective', 'x0', 'xdata', 'ydata', 'lb', 'ub', 'options'}, 4);
  [varargout{1:max (nargout, 1)}] = solve_least_squares (problem, @(x) misfit (problem, x), nargout);
end

function [residual, varargout] = misfit (problem, x)
  [model, varargout{1:nargout-1}] = problem.objective (x, problem.xdata);
  if (! size_equal (model, problem.ydata))
    error ('optim:lsqcurvefit:YdataSizeMismatchFunVal', ...
           'lsqcurvefit: the function returns size %s, but ydata has size %s.', ...
           mat2str (size (model)), mat2str (size (problem.ydata)));
  end
  residual = model - problem.ydata;
end
