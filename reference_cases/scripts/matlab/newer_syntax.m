% The can of a given volume that takes the least metal, by three algorithms.
% Shows: Name=Value, string arrays, an arguments block, round with digits, "all", a table.
algorithms = ["sqp", "interior-point", "active-set"];
results = table();
for algorithm = algorithms
    [r, h] = best_can(2*pi, Algorithm=algorithm);
    disp(algorithm + ": radius " + round(r, 3) + ", height " + round(h, 3))
    results = [results; table(algorithm, r, h)];
end
disp(results)
sizes = results{:, ["r", "h"]};
largest = max(sizes, [], "all");

function [r, h] = best_can(volume, start, settings)
    arguments
        volume (1, 1) double {mustBePositive}
        start (1, :) double = [2; 2]
        settings.Algorithm (1, 1) string = "sqp"
    end
    options = optimoptions("fmincon", Algorithm=settings.Algorithm, Display="none");
    x = fmincon(@(x) 2*pi*x(1)*(x(1) + x(2)), start, [], [], [], [], [0.1 0.1], [], ...
                @(x) deal([], pi*x(1)^2*x(2) - volume), options);
    r = x(1);
    h = x(2);
end
