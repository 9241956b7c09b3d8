% Shows: the solvers that Octave answers, in MATLAB's call forms and with option objects.
quiet = optimset('Display', 'off');

[plan, profit, ~, ~, prices] = linprog([-3 -2], [1 1; 1 3], [4 6], [], [], [0 0], [3 Inf], quiet);
whole = intlinprog([-2 -1], [1 2], [2 2], 7, [], [], [0 0], [2 9], quiet);
nearest = quadprog(eye(2), [-2 -2], [1 1], 2, [], [], [], [], [], optimoptions('quadprog', 'Display', 'off'));
bounded = lsqlin([1 0; 0 1; 1 1], [1 2 4], [], [], [], [], [0 0], [1 5], [], quiet);

valley = fminunc(@(x) 100*(x(2) - x(1)^2)^2 + (1 - x(1))^2, [-1.2 1], optimoptions(@fminunc, 'Display', 'off'));
simplex = fminsearch(@(x, a) (x - a)^2, 0, optimset('TolX', 1e-8), 3);
crossing = fsolve(@(x) [x(1)^2 + x(2)^2 - 2; x(1) - x(2)], [2 1], optimoptions('fsolve', 'Display', 'off'));
root = fzero('sin', 3);

t = 0:0.5:4;
decay = lsqcurvefit(@(p, t) p(1)*exp(-p(2)*t), [1 1], t, 2*exp(-0.7*t), [0 0], [], quiet);
capped = lsqnonlin(@(x) [10*(x(2) - x(1)^2), 1 - x(1)], [-1.2 1], [], [0.5 2], quiet);
