function __optimcompat_setup__ ()
  % Add the subfolders. The fronts that replace Octave's own functions have one to themselves so that this is quiet.
  warning ('off', 'Octave:shadowed-function', 'local');
  fronts = fileparts (mfilename ('fullpath'));
  builtin ('addpath', [fronts, '/shadows'], [fronts, '/plots']);
end
