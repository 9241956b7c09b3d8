function history = watched_solve()
% A function file with nested functions. Its output function keeps the path, and stops the solve once f < 0.01.
history.f = [];
steepness = 100;

options = optimoptions('fmincon', 'Display', 'off', 'OutputFcn', @watch, 'PlotFcn', {@optimplotfval, 'optimplotx'});
[history.x, ~, history.exitflag] = fmincon(@valley, [-1 2], [], [], [], [], [], [], [], options);

    function f = valley(x)
        f = steepness*(x(2) - x(1)^2)^2 + (1 - x(1))^2;
    end

    function stop = watch(x, values, state)
        stop = false;
        if strcmp(state, 'iter')
            history.f(end+1) = values.fval;
            stop = values.fval < 0.01;
        end
    end
end
