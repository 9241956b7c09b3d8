// The can of one litre that takes the least tin. At the optimum the height equals the diameter.
clear; clc;

volume = 1000;

function f = area(x)
    f = 2*%pi*x(1)^2 + 2*%pi*x(1)*x(2)
endfunction

function [c, ceq] = holds(x)
    c = []
    ceq = %pi*x(1)^2*x(2) - volume
endfunction

[x, fval, exitflag, output, lambda, grad, hessian] = ..
    fmincon(area, [1, 1], [], [], [], [], [0.1, 0.1], [], holds);
mprintf("radius %.4f cm, height %.4f cm\n", x');

// The same as a problem struct, whose other fields are left out.
problem = struct("x0", [1, 1], "lb", [0.1, 0.1]);
problem.objective = area;
problem.nonlcon = holds;
problem.options = optimoptions("fmincon", "Display", "iter");
by_struct = fmincon(problem);

plot(x(1), x(2), "o");
xtitle("The best can");
