% One problem as code of the 2000s put it: the point of the unit disc that is nearest to (3, 4).
clear all
global TARGET
TARGET = [3; 4];

options = optimset('LargeScale', 'off', 'disp', 'off', 'Tolfun', 1e-9, 'MaxFunEval', 2000);
if isempty(options.TolCon)
    options.TolCon = 1e-9;
end
x0 = [2; 2];

by_name = fmincon('distance', x0, [], [], [], [], [], [], 'disc', options);
by_expression = fmincon('(x(1) - 3)^2 + (x(2) - 4)^2', x0, [], [], [], [], [], [], @disc, options);
by_inline = fmincon(inline('norm(x - [3; 4])^2', 'x'), x0, [], [], [], [], [], [], @disc, options);
by_parameter = fmincon(@(x, target) sum((x - target).^2), x0, [], [], [], [], [], [], @disc, options, TARGET);
angle = fminbnd('(cos(x) - P1)^2 + (sin(x) - P2)^2', 0, pi, optimset('TolX', 1e-9), 3, 4);
by_angle = [cos(angle); sin(angle)];

disp([by_name, by_expression, by_inline, by_parameter, by_angle])

function f = distance(x)
    global TARGET
    f = sum((x - TARGET).^2);
end

function [c, ceq] = disc(x, varargin)
    c = x'*x - 1;
    ceq = [];
end
