% The point of a ball that is nearest to t, with derivatives supplied in each of the usual ways.
n = 20;
t = (1:n)' / 5;
x0 = zeros(n, 1);

objective = @(x) deal(sum((x - t).^2), 2*(x - t));
valid = checkGradients(objective, x0);

options = optimoptions('fmincon', 'Display', 'off', 'SpecifyObjectiveGradient', true, ...
    'SpecifyConstraintGradient', true);
with_deal = fmincon(objective, x0, [], [], [], [], [], [], @ball, optimoptions(options, 'Algorithm', 'sqp'));

options.HessianFcn = @(x, lambda) 2*(1 + lambda.ineqnonlin)*speye(n);
with_hessian = fmincon(objective, x0, -speye(n), zeros(n, 1), [], [], [], [], @ball, options);

fprintf('largest errors: %.1e and %.1e\n', norm(with_deal - t/norm(t), Inf), norm(with_hessian - t/norm(t), Inf));

function [c, ceq, gc, gceq] = ball(x)
    c = x'*x - 1;
    ceq = [];
    if nargout > 2
        gc = 2*x;
        gceq = [];
    end
end
