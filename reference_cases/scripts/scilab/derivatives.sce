// The point nearest to t, in a ball and in a box, with derivatives from each source that fmincon knows.
t = [3; 4];

function [f, g, H] = distance(x)
    f = (x - t).' * (x - t)
    if argn(1) > 1 then
        g = 2*(x - t)
    end
    if argn(1) > 2 then
        H = 2*eye(2, 2)
    end
endfunction

function [c, ceq, dc, dceq] = ball(x)
    c = x.' * x - 1
    ceq = []
    if argn(1) == 4 then
        dc = 2*x
        dceq = []
    end
endfunction

function H = lagrangian_hessian(x, lambda)
    H = 2*(1 + lambda.ineqnonlin)*eye(2, 2)
endfunction

function x = in_ball(options)
    x = fmincon(distance, [0, 0], [], [], [], [], [], [], ball, options)
endfunction

quiet = optimoptions("fmincon", "Display", "off");
exact = optimoptions(quiet, "SpecifyObjectiveGradient", %t, "SpecifyConstraintGradient", %t);

by_complex_step = in_ball(optimoptions(quiet, "FiniteDifferenceType", "complexStep"))
by_limited_memory = in_ball(optimoptions(exact, "HessianApproximation", {"lbfgs", 3}))
by_pattern = in_ball(optimoptions(exact, "HessianApproximation", "finite-difference", "HessPattern", speye(2, 2)))
by_hessian = in_ball(optimoptions(exact, "HessianFcn", lagrangian_hessian, "CheckGradients", %t))

options = quiet;
options.SpecifyObjectiveGradient = %t;
options.HessianFcn = "objective";
in_box = fmincon(distance, [0, 0], [], [], [], [], [], [1, 5], [], options)
