function answer = octave_answer(solver, f, varargin)
  % [fval; x] from one of Octave's own solvers, or [] if it fails or ends at an infeasible point.
  if strcmp(solver, 'fminbnd')
    [x, fval, flag] = fminbnd(f, varargin{:}, optimset('TolX', 1e-8));
    converged = flag == 1;
  else
    [x0, A, b, Aeq, beq, lb, ub, c, ceq] = varargin{:};
    inequalities = @(x) [A*x - b; c(x)];
    equalities = @(x) [Aeq*x - beq; ceq(x)];
    try
      if strcmp(solver, 'sqp')
        [x, fval, flag] = sqp(x0, f, unless_empty(equalities, x0), unless_empty(@(x) -inequalities(x), x0), lb, ub);
        converged = any(flag == [101 104]);
      else
        [x, fval, flag] = optim_fmincon(f, x0, A, b, Aeq, beq, lb, ub, c, ceq, inequalities(x0));
        converged = flag > 0;
      end
      converged = converged && isreal(fval) && max([inequalities(x); abs(equalities(x)); lb - x; x - ub]) <= 1e-6;
    catch
      converged = false;
    end
  end
  answer = [];
  if converged
    answer = [fval; x];
  end
end

function f = unless_empty(f, x0)
  if isempty(f(x0))
    f = [];
  end
end

function [x, fval, flag] = optim_fmincon(f, x0, A, b, Aeq, beq, lb, ub, c, ceq, at_start)
  options = optimset('TolFun', 1e-10, 'MaxIter', 200);
  if any([at_start; lb - x0; x0 - ub] > 0) || ~isempty([beq; ceq(x0)])
    options.Algorithm = 'active-set';  % The default algorithm needs a feasible start.
  end
  nonlcon = [];
  if ~isempty([c(x0); ceq(x0)])
    nonlcon = @(x) both(c, ceq, x);
  end
  [x, fval, flag] = fmincon(f, x0, A, b, Aeq, beq, lb, ub, nonlcon, options);
end

function [first, second] = both(c, ceq, x)
  first = c(x);
  second = ceq(x);
end
