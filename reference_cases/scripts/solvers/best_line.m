% The line nearest to t^2 on [0, 1] in the largest error is t - 1/8. Three solvers find it.
t = linspace(0, 1, 21)';
errors = @(p) [p(1)*t + p(2) - t.^2; t.^2 - p(1)*t - p(2)];
options = optimset('Display', 'off');

[by_minimax, ~, largest] = fminimax(errors, [0 0], [], [], [], [], [], [], [], options);
by_goals = fgoalattain(errors, [0 0], zeros(42, 1), ones(42, 1), [], [], [], [], [], [], [], options);
[p, ~, exitflag, output, lambda] = fseminf(@(p) p(3), [0 0 1], 2, @within, [], [], [], [], [], [], options);
by_intervals = p(1:2);

disp([by_minimax; by_goals; by_intervals])

function [c, ceq, above, below, s] = within(p, s)
    c = [];
    ceq = [];
    if isnan(s(1, 1))
        s = [0.02 0; 0.02 0];
    end
    t = 0:s(1, 1):1;
    above = p(1)*t + p(2) - t.^2 - p(3);
    t = 0:s(2, 1):1;
    below = t.^2 - p(1)*t - p(2) - p(3);
end
