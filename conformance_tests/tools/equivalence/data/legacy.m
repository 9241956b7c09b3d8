% One call of each kind. version1.mat is its recording, and support/ported.py holds the ports.
quiet = optimset('Display', 'off');
sqp = optimoptions('fmincon', 'Algorithm', 'sqp', 'Display', 'off');
exact = optimoptions(sqp, 'SpecifyObjectiveGradient', true, 'SpecifyConstraintGradient', true);

% 1: every kind of constraint, from a row.
fmincon(@bowl, [1 1 1], [1 2 0; 0 1 1], [4; 5], [1 -1 1], 1, [0 0 0], [3 3 Inf], @fence, sqp);
% 2: supplied derivatives, with a square gc.
fmincon(@bowl, [1; 1; 1], [], [], [], [], [0; 0; 0], [], @fence, exact);
% 3: a Hessian function.
fmincon(@bowl, [1; 1; 1], [], [], [], [], [0; 0; 0], [], @fence, ...
    optimoptions(exact, 'Algorithm', 'interior-point', 'HessianFcn', @curvature));
% 4: trailing parameters.
fmincon('shifted', [0; 0], [], [], [], [], [], [], @disc, quiet, [2 1], struct('radius', 1.5, 'power', 2));
% 5: a matrix x0, and a matrix c.
target = [1 2 3; 4 5 7];
fmincon(@(X) sum(sum((X - target).^2)), ones(2, 3), 1:6, 70, [], [], [], [], @(X) deal(X.^2 - 4*target, []), sqp);
% 6: a vector that the objective reshapes, in a problem struct.
fmincon(struct('objective', @(x) norm(reshape(x, 2, 3) - target, 'fro')^2, 'x0', zeros(6, 1), ...
    'ub', 6*ones(6, 1), 'solver', 'fmincon', 'options', sqp));
% 7: two local minima.
fmincon(@(x) (x(1)^2 - 1)^2 + 0.3*x(1) + x(2)^2, [0.9; 0.1], [], [], [], [], [], [], [], sqp);
% 8: three constraints meet at the solution, so the multipliers are not unique.
fmincon(@(x) (x(1) - 2)^2 + (x(2) - 2)^2, [0; 0], [1 0; 0 1], [1; 1], [], [], [], [], @(x) deal(x'*x - 2, []), sqp);
% 9 to 12: the other solvers.
fminbnd(@(x, a) (x - a)^2 + sin(3*x), 0, 2, quiet, 1.2);
fseminf(@(x) (x(1) - 2)^2 + (x(2) - 1)^2, [0; 0], 1, @envelope, [], [], [], [], [], [], quiet);
fminimax(@distances, [0; 0], [], [], [], [], [], [0.8; Inf], [], quiet);
fgoalattain(@distances, [0; 0], [1 2 3], [1 1 2], [], [], [], [], [], [], @(x) deal(x'*x - 1, []), quiet);
% 13: an output function that stops the run.
fmincon(@bowl, [1; 1; 1], [], [], [], [], [], [], [], optimoptions(sqp, 'OutputFcn', @(x, v, state) v.iteration >= 1));
% 14: sparse data, and a Hessian from the objective.
fmincon(@chain, zeros(8, 1), [], [], sparse(ones(1, 8)), 4, [], [], [], optimset(quiet, ...
    'Algorithm', 'trust-region-reflective', 'GradObj', 'on', 'Hessian', 'user-supplied'));
% 15: an objective that is complex at some seeded points.
fmincon(@(x) x - sqrt(x - 0.999), 1.01, [], [], [], [], [], [], [], sqp);

function [f, g] = bowl(x)
f = (x(1) - 2)^2 + 2*(x(2) - 1)^2 + (x(3) - 3)^2 + x(1)*x(2);
g = [2*(x(1) - 2) + x(2); 4*(x(2) - 1) + x(1); 2*(x(3) - 3)];
end

function [c, ceq, gc, gceq] = fence(x)
c = [x(1)^2 + x(3)^2 - 5; x(2) - x(1)*x(3) - 1; exp(x(1)) + 2*x(2) - 9];
ceq = x(1) + x(2)^2 - 2;
gc = [2*x(1), -x(3), exp(x(1)); 0, 1, 2; 2*x(3), -x(1), 0];
gceq = [1; 2*x(2); 0];
end

function H = curvature(x, lambda)
l = lambda.ineqnonlin;
H = [2 + 2*l(1) + l(3)*exp(x(1)), 1, -l(2); 1, 4 + 2*lambda.eqnonlin, 0; -l(2), 0, 2 + 2*l(1)];
end

function f = shifted(x, centre, shape)
f = sum((x(:) - centre(:)).^2);
end

function [c, ceq] = disc(x, centre, shape)
c = sum(x.^shape.power) - shape.radius^2;
ceq = [];
end

function [c, ceq, K, s] = envelope(x, s)
if isnan(s(1, 1))
    s = [0.05 0];
end
t = 0:s(1, 1):1;
c = [];
ceq = [];
K = x(1)*cos(t) + x(2)*sin(t) - 1;
end

function F = distances(x)
F = [(x(1) - 2)^2 + x(2)^2, x(1)^2 + (x(2) - 2)^2, (x(1) - 2)^2 + (x(2) - 3)^2];
end

function [f, g, H] = chain(x)
H = spdiags([-1 3 -1] .* ones(8, 1), -1:1, 8, 8);
g = H*x - (1:8)';
f = x'*H*x/2 - (1:8)*x;
end
