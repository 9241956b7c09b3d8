% The cheapest steel silo, a cylinder under a conical roof, that holds 500 cubic metres.
% x = [radius; height of the wall; rise of the roof], in metres.
options = optimoptions('fmincon', 'Algorithm', 'sqp', 'Display', 'off');
[x, price] = fmincon(@cost, [3; 10; 2], [], [], [], [], [1; 1; 0.1], [10; 30; 5], @limits, options);
fprintf('radius %.3f m, wall %.3f m, roof %.3f m, price %.1f\n', x, price);

function f = cost(x)
wall = 2*pi*x(1)*x(2);
roof = pi*x(1)*sqrt(x(1)^2 + x(3)^2);
base = pi*x(1)^2;
f = 0.08*wall + 0.12*roof + 0.05*base;
end

function [c, ceq] = limits(x)
c = [x(2) + x(3) - 11           % no higher than 11 m
     x(1)*tand(30) - x(3)];     % the roof slopes by at least 30 degrees
ceq = pi*x(1)^2*(x(2) + x(3)/3)/500 - 1;
end
