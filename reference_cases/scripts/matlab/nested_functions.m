function x = nested_functions
% The lightest two-bar truss under a stress limit. Shows: a function file as the entry point, nested functions.
evaluations = 0;
half_span = 30;
[x, weight] = fmincon(@truss_weight, [20 2], [], [], [], [], [5 0.1], [60 5], @stress_limit, ...
                      optimset('Display', 'off', 'Algorithm', 'sqp'));
fprintf('weight %.2f, counted: %d\n', weight, evaluations > 0);

    function w = truss_weight(x)
        evaluations = evaluations + 1;
        w = 2 * x(2) * bar_length(x);
    end

    function [c, ceq] = stress_limit(x)
        c = bar_length(x) / (x(1) * x(2)) - 1;
        ceq = [];
    end

    function L = bar_length(x)
        L = hypot(half_span, x(1));
    end
end
