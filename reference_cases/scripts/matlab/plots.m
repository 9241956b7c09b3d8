% Rosenbrock's function on the unit disc, with pictures. Try it with --figures DIR.
% Shows: dot notation on graphics objects, defaults on groot, newer plot functions, pause and waitbar.
set(groot, 'defaultAxesTickLabelInterpreter', 'latex');
rosenbrock = @(x, y) 100*(y - x.^2).^2 + (1 - x).^2;
progress = waitbar(0, 'Solving');
x = fmincon(@(x) rosenbrock(x(1), x(2)), [0 0], [], [], [], [], [], [], @(x) deal(x*x' - 1, []), ...
            optimoptions('fmincon', 'Display', 'off'));
close(progress)

layout = tiledlayout(1, 2);
layout.TileSpacing = 'compact';
nexttile
fimplicit(@(x, y) x.^2 + y.^2 - 1, [-1.5 1.5]);
hold on
marks = zeros(1, 1);
marks(1) = plot(x(1), x(2), 'p');
legend(marks, "optimum")
ax = gca;
ax.XAxis.FontSize = 8;

nexttile
t = linspace(0, 1);
curve = plot(t, rosenbrock(t, x(2)), 'Color', '#D95319');
curve.LineWidth = 2;
yline(0, '--');
pause
width = curve.LineWidth;
