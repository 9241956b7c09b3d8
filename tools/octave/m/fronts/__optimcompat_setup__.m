function __optimcompat_setup__ ()
  % Add the other folders that the fronts need, and MATLAB's call forms for the solvers that are left to Octave.
  % What replaces a function of Octave's own is never in this folder, so that the user's addpath gives no warning.
  warning ('off', 'Octave:shadowed-function', 'local');
  fronts = fileparts (mfilename ('fullpath'));
  parent = fileparts (fronts);
  addpath ([fronts, '/shadows'], [fronts, '/plots'], [parent, '/solvers'], [parent, '/session']);
end
