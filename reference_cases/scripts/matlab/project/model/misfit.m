function total = misfit(p, data)
total = sum((p(1)*data(:, 1) + p(2) - data(:, 2)).^2, 'all');
