% The point of a disc that is nearest to a target, as it was written before 2013.
% Shows: optimset with partial names, unset fields, trailing parameters, expression strings, inline, a global.
clear
global RADIUS
RADIUS = 1;

options = optimset('Disp', 'off', 'tolFun', 1e-9, 'LargeScale', 'off', 'Algorithm', 'active-set');
if isempty(options.MaxIter)
    options.MaxIter = 200;
end
x = fmincon('distance', [0; 0], [], [], [], [], [], [], 'disc', options, [3; 4])

t = fminbnd('(x - P1)^2', 0, 5, [], 2)
u = fminbnd(inline('cos(x)'), 0, 6)
worst = fminimax(@(y) [y^2, (y - 2)^2], 5, [], [], [], [], [], [], [], optimset('Display', 'off'))

function d = distance(x, target)
    d = sum((x - target).^2);
end

function [c, ceq] = disc(x, ~)
    global RADIUS
    c = x'*x - RADIUS^2;
    ceq = [];
end
