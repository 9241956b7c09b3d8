function varargout = optimcompat_record(file, solver, varargin)
%OPTIMCOMPAT_RECORD Call a solver, and add the call to a recording.
%   [x, fval] = optimcompat_record('run.mat', 'fmincon', fun, x0, A, b, ...)
%   returns what [x, fval] = fmincon(fun, x0, A, b, ...) returns, and adds to
%   run.mat the inputs, options, outputs and iterates, and the values of your
%   functions at the iterates and at points around them. Delete run.mat to
%   start afresh. Python checks a port against the file:
%
%       optimcompat.tools.assert_equivalent("run.mat", fun=f, nonlcon=c)
%
%   The solver is fmincon, fminbnd, fseminf, fminimax or fgoalattain, whichever
%   is on the path. To record every call in a script, start it with
%
%       fmincon = @(varargin) optimcompat_record('run.mat', 'fmincon', varargin{:});
%
%   This file needs no other and no Python. It writes format version 1.

if nargin < 3
    error('optimcompat:recording', 'Usage: optimcompat_record(file, solver, the arguments of the solver)');
end
if isa(solver, 'function_handle')
    solver = func2str(solver);
end
solver = char(solver);
varargout = cell(1, max(nargout, 1));
if solving()  % A solve inside a user's function is part of that function.
    [varargout{:}] = feval(solver, varargin{:});
    return
end
[inputNames, outputNames, merit] = signature(solver);
file = absolute(char(file));
calls = earlierCalls(file);
solving(true);
finished = onCleanup(@() solving(false));

[given, parameters] = nameArguments(inputNames, varargin);
history();
results = cell(1, max(nargout, outputCount(solver, outputNames)));
watched = withObserver(inputNames, varargin, given, merit);
[results{:}] = feval(solver, watched{:});
varargout = results(1:max(nargout, 1));

call.solver = solver;
call.dialect = 'matlab';
call.inputs = withoutEmpties(rmfield(given, intersect(inputNames, {'fun', 'nonlcon', 'seminfcon', 'options'})));
call.parameters = plain(parameters, 0);
options = optionsThatWereSet(given.options, solver);
call.options = plain(options, 0);
call.outputs = withoutEmpties(cell2struct(results, outputNames(1:numel(results)), 2));
call.iterates = iterates(history());
[call.samples, call.slopes] = sampleFunctions(given, parameters, options, call);
write(file, [calls, {call}]);
end

% ---- The call ----

function answer = solving(value)
persistent state
if nargin > 0
    state = value;
end
answer = isequal(state, true);
end

function [inputs, outputs, merit] = signature(solver)
linear = {'A', 'b', 'Aeq', 'beq', 'lb', 'ub'};
merit = 'fval';
switch solver
    case 'fmincon'
        inputs = [{'fun', 'x0'}, linear, {'nonlcon', 'options'}];
        outputs = {'x', 'fval', 'exitflag', 'output', 'lambda', 'grad', 'hessian'};
    case 'fminbnd'
        inputs = {'fun', 'x1', 'x2', 'options'};
        outputs = {'x', 'fval', 'exitflag', 'output'};
    case 'fseminf'
        inputs = [{'fun', 'x0', 'ntheta', 'seminfcon'}, linear, {'options'}];
        outputs = {'x', 'fval', 'exitflag', 'output', 'lambda'};
    case 'fminimax'
        merit = 'maxfval';
        inputs = [{'fun', 'x0'}, linear, {'nonlcon', 'options'}];
        outputs = {'x', 'fval', merit, 'exitflag', 'output', 'lambda'};
    case 'fgoalattain'
        merit = 'attainfactor';
        inputs = [{'fun', 'x0', 'goal', 'weight'}, linear, {'nonlcon', 'options'}];
        outputs = {'x', 'fval', merit, 'exitflag', 'output', 'lambda'};
    otherwise
        error('optimcompat:recording', ...
            'The solver must be fmincon, fminbnd, fseminf, fminimax or fgoalattain, not %s.', solver);
end
end

function count = outputCount(solver, outputNames)
% Octave's fmincon has four outputs. A solver that declares varargout is asked for all.
count = nargout(solver);
if count < 0 || count > numel(outputNames)
    count = numel(outputNames);
end
end

function answer = isProblem(supplied)
answer = numel(supplied) == 1 && isstruct(supplied{1});
end

function [given, parameters] = nameArguments(names, supplied)
parameters = supplied(numel(names) + 1:end);
problemFields = struct('fun', 'objective', 'A', 'Aineq', 'b', 'bineq');
for k = 1:numel(names)
    given.(names{k}) = [];
    if isProblem(supplied)
        given.(names{k}) = fieldOr(supplied{1}, fieldOr(problemFields, names{k}, names{k}), []);
    elseif k <= numel(supplied)
        given.(names{k}) = supplied{k};
    end
end
end

function supplied = withObserver(names, supplied, given, merit)
options = given.options;
if isempty(options)
    options = optimset();
end
theirs = {};
if ~isstruct(options) || isfield(options, 'OutputFcn')
    theirs = options.OutputFcn;
end
if isempty(theirs)
    theirs = {};
elseif ~iscell(theirs)
    theirs = {theirs};
end
options.OutputFcn = @(varargin) observe(merit, theirs, varargin{:});
if isProblem(supplied)
    supplied{1}.options = options;
else
    supplied{numel(names)} = options;
end
end

function stop = observe(merit, theirs, x, progress, state, varargin)
value = fieldOr(progress, merit, []);
% Octave's fmincon shows iteration 0 only as 'init'.
if strcmp(state, 'iter') || (strcmp(state, 'init') && ~isempty(value))
    history([progress.iteration; fieldOr(progress, 'funccount', NaN); fieldOr(progress, merit, NaN); ...
        fieldOr(progress, 'constrviolation', NaN); fieldOr(progress, 'firstorderopt', NaN); x(:)]);
end
stop = false;
for k = 1:numel(theirs)
    answer = feval(theirs{k}, x, progress, state, varargin{:});
    stop = stop || any(answer(:));
end
end

function columns = history(column)
% Adds one iterate. With no argument, hands over all that were added and forgets them.
persistent kept
if nargin > 0
    kept{column(1) + 1} = column;
else
    columns = kept;
    kept = {};
end
end

function record = iterates(columns)
columns = real([columns{:}]);
if isempty(columns)
    columns = zeros(5, 0);
end
record = struct('x', columns(6:end, :), 'iteration', columns(1, :), 'funccount', columns(2, :), ...
    'fval', columns(3, :), 'constrviolation', columns(4, :), 'firstorderopt', columns(5, :));
end

function chosen = optionsThatWereSet(options, solver)
chosen = struct();
if isstruct(options)
    names = fieldnames(options);
    for k = 1:numel(names)
        if ~isempty(options.(names{k}))
            chosen.(names{k}) = options.(names{k});
        end
    end
elseif ~isempty(options)
    defaults = optimoptions(solver);
    if strcmp(solver, 'fmincon')
        chosen.Algorithm = options.Algorithm;
        defaults.Algorithm = options.Algorithm;
    end
    names = optionNames();
    for k = 1:numel(names)
        try
            if ~isequal(options.(names{k}), defaults.(names{k}))
                chosen.(names{k}) = options.(names{k});
            end
        catch  % This solver, or this release, has no such option.
        end
    end
end
end

function names = optionNames()
% An options object does not list its hidden options.
names = {'AbsoluteMaxObjectiveCount', 'BarrierParamUpdate', 'ConstraintTolerance', 'DiffMaxChange', ...
    'DiffMinChange', 'Display', 'EnableFeasibilityMode', 'EqualityGoalCount', 'FiniteDifferenceStepSize', ...
    'FiniteDifferenceType', 'FunValCheck', 'FunctionTolerance', 'HessPattern', 'HessianApproximation', ...
    'HessianFcn', 'HessianMultiplyFcn', 'HonorBounds', 'InitBarrierParam', 'InitTrustRegionRadius', ...
    'MaxFunctionEvaluations', 'MaxIterations', 'MaxPCGIter', 'MaxProjCGIter', 'MaxSQPIter', 'MeritFunction', ...
    'ObjectiveLimit', 'OptimalityTolerance', 'OutputFcn', 'PlotFcn', 'PrecondBandWidth', 'RelLineSrchBnd', ...
    'RelLineSrchBndDuration', 'ScaleProblem', 'SpecifyConstraintGradient', 'SpecifyObjectiveGradient', ...
    'StepTolerance', 'SubproblemAlgorithm', 'TolConSQP', 'TolPCG', 'TolProjCG', 'TolProjCGAbs', 'TypicalX'};
end

% ---- The user's functions ----

function [samples, slopes] = sampleFunctions(given, parameters, options, call)
shape = size(fieldOr(given, 'x0', 0));
n = prod(shape);
lb = padded(fieldOr(given, 'lb', fieldOr(given, 'x1', [])), n, -Inf);
ub = padded(fieldOr(given, 'ub', fieldOr(given, 'x2', [])), n, Inf);
samples = struct('x', zeros(n, 0), 'labels', {{}}, 'values', struct(), 'multipliers', struct());
slopes = struct();
if any(lb > ub) || ~isfield(call.outputs, 'x')
    return
end
solution = call.outputs.x(:);
[functions, samples.multipliers] = userFunctions(given, options, call);
evaluate = @(x) valuesAt(reshape(x, shape), functions, parameters);
last = evaluate(solution);
if isfield(call.outputs, 'lambda') && ~isempty(last)
    slopes = slopesAt(solution, last, evaluate, lb, ub, call.solver);
end
storage = whos('last');
room = floor(16 * 2^20 / (storage.bytes + 8 * n));
start = min(max(reshape(fieldOr(given, 'x0', (lb + ub) / 2), [], 1), lb), ub);
[points, labels] = samplePoints(start, call.iterates, solution, lb, ub, room);
for k = 1:numel(labels)
    found = evaluate(points(:, k));
    if ~isempty(found)
        samples.x(:, end + 1) = points(:, k);
        samples.labels{end + 1} = labels{k};
        for name = fieldnames(found)'
            samples.values.(name{1}){numel(samples.labels)} = found.(name{1});
        end
    end
end
end

function [functions, multipliers] = userFunctions(given, options, call)
% One row for each function: the function, the names of its outputs, and the arguments that follow x.
isOn = @(name, legacy) isequal(fieldOr(options, name, false), true) || strcmpi(fieldOr(options, legacy, ''), 'on');
hessian = fieldOr(options, 'HessianFcn', fieldOr(options, 'HessFcn', ''));
algorithm = fieldOr(options, 'Algorithm', 'interior-point');
names = {'f'};
if isOn('SpecifyObjectiveGradient', 'GradObj')
    names = {'f', 'g'};
    third = isequal(hessian, 'objective') || isequal(fieldOr(options, 'Hessian', ''), 'on') ...
        || isequal(fieldOr(options, 'Hessian', ''), 'user-supplied');
    if third && strcmpi(algorithm, 'trust-region-reflective') ...
            && ~any(isfield(options, {'HessianMultiplyFcn', 'HessMult'}))
        names = {'f', 'g', 'H'};
    end
end
functions = {given.fun, names, {}};
if ~isempty(fieldOr(given, 'nonlcon', []))
    names = {'c', 'ceq', 'gc', 'gceq'};
    functions(end + 1, :) = {given.nonlcon, names(1:2 + 2 * isOn('SpecifyConstraintGradient', 'GradConstr')), {}};
end
if isfield(given, 'seminfcon')
    names = arrayfun(@(k) sprintf('K%d', k), 1:given.ntheta, 'UniformOutput', false);
    functions(end + 1, :) = {given.seminfcon, [{'c', 'ceq'}, names, {'S'}], {NaN(given.ntheta, 2)}};
end
multipliers = struct();
if isfield(call.outputs, 'lambda') && strcmpi(algorithm, 'interior-point') ...
        && ~isempty(hessian) && ~isequal(hessian, 'objective')
    counts = [numel(call.outputs.lambda.ineqnonlin), numel(call.outputs.lambda.eqnonlin)];
    multipliers.ineqnonlin = 0.5 + seeded(0, counts(1));
    multipliers.eqnonlin = 0.5 + seeded(counts(1), counts(2));
    functions(end + 1, :) = {hessian, {'hessian'}, {multipliers}};
end
end

function found = valuesAt(x, functions, parameters)
% Empty where a function fails: a seeded point may lie outside its domain.
found = struct();
try
    for k = 1:size(functions, 1)
        [fun, names, others] = functions{k, :};
        results = cell(size(names));
        if iscell(fun)  % {fun, gradient}: each function gives its share of the outputs.
            share = 1 + strcmp(names{1}, 'c');
            for first = 1:share:numel(names)
                [results{first:first + share - 1}] = feval(callable(fun{ceil(first / share)}), x, parameters{:});
            end
        else
            [results{:}] = feval(callable(fun), x, others{:}, parameters{:});
        end
        for j = find(~strcmp(names, 'S'))
            found.(names{j}) = double(results{j});
        end
    end
catch
    found = [];
end
end

function fun = callable(fun)
if isa(fun, 'string')
    fun = char(fun);
end
if ischar(fun) && fun(1) == '@'
    fun = str2func(fun);
elseif ischar(fun) && (strcmp(fun, 'x') || ~isvarname(fun))
    fun = str2func(['@(x, P1, P2, P3, P4, P5, P6, P7, P8, P9) ', fun]);
end
end

function slopes = slopesAt(x, centre, evaluate, lb, ub, solver)
% Forward differences of whatever carries a multiplier and has no supplied derivative.
names = fieldnames(centre)';
wanted = ~cellfun('isempty', regexp(names, '^K\d+$')) | (ismember(names, {'c', 'ceq'}) & ~isfield(centre, 'gc')) ...
    | (strcmp(names, 'f') & ~isfield(centre, 'g') & any(strcmp(solver, {'fminimax', 'fgoalattain'})));
names = names(wanted);
slopes = struct();
if isempty(names) || numel(x) * sum(cellfun(@(name) numel(centre.(name)), names)) > 2^21
    return
end
for i = 1:numel(x)
    step = sqrt(eps) * max(abs(x(i)), 1);
    if ub(i) - x(i) < x(i) - lb(i)
        step = -step;
    end
    moved = x;
    moved(i) = x(i) + step;
    found = evaluate(moved);
    for name = names
        if isempty(found) || numel(found.(name{1})) ~= numel(centre.(name{1}))
            slopes = struct();
            return
        end
        slopes.(name{1})(i, 1:numel(centre.(name{1}))) = (found.(name{1})(:) - centre.(name{1})(:)).' / step;
    end
end
end

function [points, labels] = samplePoints(start, steps, solution, lb, ub, room)
% The solution comes last, so that a function which remembers its latest call is left as a solve leaves it.
count = numel(steps.iteration);
kept = min([count, 100, max(2, floor(room / 2) - 5)]);
chosen = 1 + floor((0:kept - 1) * (count - 1) / max(kept - 1, 1));
names = arrayfun(@(k) sprintf('iterate %d', k), steps.iteration(chosen), 'UniformOutput', false);
visited = reshape(steps.x(:, chosen), numel(start), kept);
points = [repmat(start, 1, 6), visited, repmat(solution, 1, 3)];
labels = [repmat({'the start'}, 1, 6), names, repmat({'the solution'}, 1, 3)];
radii = [0.3, 0.03, 0.003];
for k = 0:numel(labels) - 1
    centre = min(max(points(:, k + 1), lb), ub);
    reach = radii(1 + mod(k, 3)) * min(max(abs(centre), 1), ub - lb);
    % Each three directions are followed by their opposites, and no component is under half its reach.
    offsets = (-1)^floor(k / 3) * (seeded((floor(k / 6) * 3 + mod(k, 3)) * numel(start), numel(start)) - 0.5);
    step = reach .* (offsets + 0.5 * sign(offsets));
    outside = centre + step < lb | centre + step > ub;
    step(outside) = -step(outside);
    points(:, k + 1) = centre + step;
    labels{k + 1} = ['near ', labels{k + 1}];
end
points = [visited, points, solution];
labels = [names, labels, {'the solution'}];
end

function numbers = seeded(skip, count)
% In [0, 1), exact in doubles, and apart from the generator of rand.
modulus = 67108859;
k = skip + (1:count)';
numbers = mod(mod(k .* k, modulus) * 41475557, modulus) / modulus;
end

function bound = padded(given, n, missing)
bound = repmat(missing, n, 1);
count = min(n, numel(given));
bound(1:count) = given(1:count);
end

% ---- The file ----

function value = fieldOr(record, name, fallback)
value = fallback;
if isfield(record, name) && ~isempty(record.(name))
    value = record.(name);
end
end

function record = withoutEmpties(record)
names = fieldnames(record);
record = plain(rmfield(record, names(structfun(@isempty, record))), 0);
end

function value = plain(value, depth)
if isa(value, 'string') && isscalar(value)
    value = char(value);
elseif isnumeric(value) || (islogical(value) && issparse(value))
    value = double(value);
elseif iscell(value) && depth < 16
    value = cellfun(@(item) plain(item, depth + 1), value, 'UniformOutput', false);
elseif isstruct(value) && depth < 16
    for k = 1:numel(value)
        for name = fieldnames(value)'
            value(k).(name{1}) = plain(value(k).(name{1}), depth + 1);
        end
    end
elseif ~ischar(value) && ~islogical(value)
    value = struct('unrecorded', class(value));
end
end

function file = absolute(file)
% The user's functions may change the folder, and load would search the path for a bare name.
if isempty(regexp(file, '^([\\/~]|[A-Za-z]:)', 'once'))
    file = fullfile(pwd, file);
end
[folder, ~, ending] = fileparts(file);
if isempty(ending)
    file = [file, '.mat'];
end
if exist(folder, 'dir') ~= 7
    error('optimcompat:recording', 'Cannot write %s: its folder does not exist.', file);
end
end

function calls = earlierCalls(file)
calls = {};
if ~exist(file, 'file')
    return
end
try
    earlier = load(file, '-mat', 'optimcompat_recording', 'calls');
    calls = earlier.calls;
    usable = isequal(earlier.optimcompat_recording, 1);
catch
    usable = false;
end
if ~usable
    error('optimcompat:recording', '%s exists and is not a version 1 recording. Choose another name.', file);
end
end

function write(file, calls)
inOctave = exist('OCTAVE_VERSION', 'builtin') > 0;
programs = {'MATLAB ', 'Octave '};
content = struct('optimcompat_recording', 1, 'recorder', [programs{1 + inOctave}, version()], 'calls', {calls});
storage = whos('content');
if storage.bytes > 240 * 2^20
    warning('optimcompat:recording', 'This call was not recorded: %s would pass the limit of 256 MiB.', file);
    return
end
[~, suffix] = fileparts(tempname());
draft = [file, '.', suffix, '.mat'];
tidy = onCleanup(@() discard(draft));
save(draft, '-struct', 'content', '-v7');
if inOctave
    rename(draft, file);  % Octave's movefile hands the names to a shell.
else
    movefile(draft, file, 'f');
end
end

function discard(file)
if exist(file, 'file')
    delete(file);
end
end
