function __optimcompat_load_behind__ (varargin)
  % Load Octave packages behind everything else on the path.
  before = ostrsplit (path (), pathsep ());
  warning ('off', 'Octave:shadowed-function', 'local');
  pkg ('load', varargin{:});
  added = setdiff (ostrsplit (path (), pathsep ()), before, 'stable');
  if (! isempty (added))
    addpath (added{:}, '-end');
  end
end
