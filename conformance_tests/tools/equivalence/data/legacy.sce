// version1_scilab.mat is the recording of this script, and support/ported.py holds the ports.
function [f, g] = bowl(x)
    f = (x(1) - 2)^2 + 2*(x(2) - 1)^2 + (x(3) - 3)^2 + x(1)*x(2);
    g = [2*(x(1) - 2) + x(2); 4*(x(2) - 1) + x(1); 2*(x(3) - 3)];
endfunction

function [c, ceq] = fence(x)
    c = [x(1)^2 + x(3)^2 - 5; x(2) - x(1)*x(3) - 1; exp(x(1)) + 2*x(2) - 9];
    ceq = x(1) + x(2)^2 - 2;
endfunction

problem = struct("objective", bowl, "x0", [1 1 1], "lb", [0 0 0], "nonlcon", fence);
problem.options = optimoptions("fmincon", "Display", "off", "SpecifyObjectiveGradient", %t);
x = fmincon(problem);
