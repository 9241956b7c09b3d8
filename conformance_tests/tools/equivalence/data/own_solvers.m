% Octave's own solvers under the .m recorder. version1_octave.mat is what this writes.
warning('off', 'Octave:shadowed-function');
pkg load optim

function f = bowl(x)
f = (x(1) - 2)^2 + 2*(x(2) - 1)^2 + (x(3) - 3)^2 + x(1)*x(2);
end

function [c, ceq] = fence(x)
c = [x(1)^2 + x(3)^2 - 5; x(2) - x(1)*x(3) - 1; exp(x(1)) + 2*x(2) - 9];
ceq = x(1) + x(2)^2 - 2;
end

fmincon = @(varargin) optimcompat_record('own.mat', 'fmincon', varargin{:});
x = fmincon(@bowl, [1; 1; 1], [1 2 0], 4, [], [], [0; 0; 0], [], @fence, optimset('Algorithm', 'active-set'));
% The default algorithm reports success here before it reaches the minimum.
fmincon(@bowl, [1; 1; 1], [1 2 0], 4, [], [], [0; 0; 0], [], @fence, optimset('MaxIter', 500));
fmincon(@bowl, [1; 1; 1], [1 0 1], 3, [], [], [0; 0; 0], [], [], optimset('TolFun', 1e-12));
y = optimcompat_record('own.mat', @fminbnd, @(x) (x - 1.2)^2 + sin(3*x), 0, 2, optimset('TolX', 1e-8));
