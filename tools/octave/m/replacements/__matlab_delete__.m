function __matlab_delete__ (varargin)
  % Numbers and structs here are numeric graphics handles or a parallel pool, which hold nothing to release.
  for target = cellfun (@__optimcompat_file__, varargin, 'UniformOutput', false)
    if (! isnumeric (target{1}) && ! isstruct (target{1}))
      delete (target{1});
    end
  end
end
