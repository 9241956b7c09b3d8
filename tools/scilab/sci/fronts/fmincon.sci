function varargout = fmincon(varargin)
    // [x, fval, exitflag, output, lambda, grad, hessian] = fmincon(objective, x0, Aineq, bineq, Aeq, beq, lb, ub, nonlcon, options)
    // [x, ...] = fmincon(problem)
    [varargout, %oc_failure] = %oc_call("fmincon", max(argn(1), 1), varargin)
    if %oc_failure <> [] then
        error(%oc_failure)
    end
endfunction
