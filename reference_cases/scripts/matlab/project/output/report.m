function report(p)
% Nothing adds this folder to the path. Its author had done so once, by hand.
disp("y = " + round(p(1), 2) + " x + " + round(p(2), 2))
