function inputs = absolute_folders (inputs)
  % The arguments of addpath or rmpath with absolute names, since Octave forgets a relative one after `cd`.
  inputs = cellfun (@__optimcompat_text__, inputs, 'UniformOutput', false);
  inputs(strcmp (inputs, '-frozen')) = [];
  for k = find (cellfun ('ischar', inputs) & ! strncmp (inputs, '-', 1))
    folders = ostrsplit (inputs{k}, [pathsep(), ';'], true);
    inputs{k} = strjoin (cellfun (@absolute, folders, 'UniformOutput', false), pathsep ());
  end
end

function folder = absolute (folder)
  folder = make_absolute_filename (tilde_expand (__optimcompat_file__ (folder)));
end
