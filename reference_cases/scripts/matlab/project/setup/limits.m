steepest = 1;
source_of_limits = describe();

function text = describe()
    text = 'limits';
end
