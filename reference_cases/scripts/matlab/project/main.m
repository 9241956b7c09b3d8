% Fit a line through data, with its slope limited. It writes results/fit.mat beside itself.
% Shows: subfolders, Windows paths, a script with a local function of the same name, mfilename, save and load.
clear
here = fileparts(mfilename('fullpath'));
addpath(fullfile(here, 'model'));
run('setup\limits.m');
data = load('Data\points.txt');

p = fmincon(@(p) misfit(p, data), [0 0], [], [], [], [], [], [steepest Inf], [], optimset('Display', 'off'));
report(p);
label = describe();

if ~exist('results', 'dir')
    mkdir('results');
end
save results\fit p

function text = describe()
    text = 'main';
end
