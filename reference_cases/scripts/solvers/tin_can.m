% The can of one litre that takes the least tin: an options object, a start that is infeasible, and every output.
% At the optimum the height equals the diameter.
clear all; close all; clc

volume = 1000;
area = @(x) 2*pi*x(1)^2 + 2*pi*x(1)*x(2);

options = optimoptions(@fmincon, 'algorithm', 'SQP');
options.Display = 'iter';
options.OptimalityTolerance = 1e-9;

[x, fval, exitflag, output, lambda, grad, hessian] = ...
    fmincon(area, [1 1], [], [], [], [], [0.1 0.1], [], @(x) holds(x, volume), options);
fprintf('radius %.4f cm, height %.4f cm\n', x);

problem = struct('solver', 'fmincon', 'objective', area, 'x0', [1; 1], 'lb', [0.1; 0.1], 'options', options);
problem.nonlcon = @(x) holds(x, volume);
problem.options.Algorithm = 'interior-point';
x_column = fmincon(problem);

function [c, ceq] = holds(x, volume)
    c = [];
    ceq = pi*x(1)^2*x(2) - volume;
end
