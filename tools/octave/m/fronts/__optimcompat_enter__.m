function __optimcompat_enter__ (folder, varargin)
  % Go to the user's FOLDER, with the other folders on the path just behind the fronts.
  warning ('off', 'Octave:shadowed-function', 'local');
  addpath (varargin{:});
  builtin ('addpath', fileparts (mfilename ('fullpath')));
  __optimcompat_setup__ ();
  builtin ('cd', folder);
end
