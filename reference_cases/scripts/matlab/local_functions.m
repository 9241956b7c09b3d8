% The largest parcel whose length plus girth is at most 72, from a start that breaks that rule.
% Shows: local functions after `clear all`, an infeasible start, a value in odd case, seven outputs.
clear all; close all; clc

options = optimoptions(@fmincon, 'Algorithm', 'SQP', 'display', 'off');
[x, fval, exitflag, output, lambda, grad, hessian] = ...
    fmincon(@objective, [30 20 20], [], [], [], [], [1 1 1], [], @postal_limit, options);
fprintf('%.2f by %.2f by %.2f holds %.0f\n', x, -fval);

function f = objective(x)
    f = -volume(x);
end

function v = volume(x)
    v = prod(x);
end

function [c, ceq] = postal_limit(x)
    c = x(1) + 2*x(2) + 2*x(3) - 72;
    ceq = [];
end
