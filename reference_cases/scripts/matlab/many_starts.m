% The six-hump camel has six local minima. Shows: createOptimProblem, MultiStart, GlobalSearch, rng.
rng default
camel = @(x) (4 - 2.1*x(1)^2 + x(1)^4/3)*x(1)^2 + x(1)*x(2) + (4*x(2)^2 - 4)*x(2)^2;
problem = createOptimProblem('fmincon', 'objective', camel, 'x0', [1.7 -0.8], 'lb', [-3 -2], 'ub', [3 2], ...
                             'options', optimoptions('fmincon', 'Algorithm', 'sqp', 'Display', 'off'));
[~, local] = fmincon(problem)
[~, multistart] = run(MultiStart, problem, 8)
[~, global_search] = run(GlobalSearch('NumTrialPoints', 150, 'NumStageOnePoints', 100), problem)
