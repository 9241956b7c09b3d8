function __optimcompat_enter__ (folder, varargin)
  % Go to the user's FOLDER, with the other folders on the path.
  warning ('off', 'Octave:shadowed-function', 'local');
  addpath (varargin{:});
  cd (folder);
end
