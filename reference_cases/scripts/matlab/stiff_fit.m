% Recover a rate constant of Robertson's kinetics from the state at one time. Shows: ode15s at tight tolerances.
measured = 0.9851721;  % the first species at t = 0.4 when the constant is 0.04
k = fmincon(@(k) 1e4 * (first_species(k) - measured)^2, 0.03, [], [], [], [], 0.01, 0.1, [], ...
            optimoptions('fmincon', 'Algorithm', 'sqp', 'Display', 'off', 'FiniteDifferenceStepSize', 1e-6))

function amount = first_species(k)
    rates = @(t, y) [-k*y(1) + 1e4*y(2)*y(3); k*y(1) - 1e4*y(2)*y(3) - 3e7*y(2)^2; 3e7*y(2)^2];
    [~, y] = ode15s(rates, [0 0.4], [1 0 0], odeset('RelTol', 1e-9, 'AbsTol', 1e-12));
    amount = y(end, 1);
end
