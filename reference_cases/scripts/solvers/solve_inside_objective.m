% A leader sets a price, knowing that the follower will buy what suits it best. The follower buys (10 - price)/2,
% so with a unit cost of 2 the best price is 6.
clear all; fclose all;

[price, loss] = fminbnd(@(price) -(price - 2)*purchase(price), 0, 10);
fprintf('price %.3f, profit %.3f\n', price, -loss);

try
    fmincon(@(x) log(x), -1);
catch failure
    identifier = failure.identifier;
    fprintf('caught %s\n', identifier);
end

function quantity = purchase(price)
    fclose all;
    options = optimset('Display', 'off', 'Algorithm', 'sqp');
    quantity = fmincon(@(q) price*q - (10*q - q^2), 1, [], [], [], [], 0, [], [], options);
end
