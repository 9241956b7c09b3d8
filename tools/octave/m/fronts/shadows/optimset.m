function varargout = optimset (varargin)
  % options = optimset (Name, Value, ...)
  % options = optimset (old, Name, Value, ...), optimset (old, new) or optimset (solver)
  %
  % Make an options struct. Options that are not set are []. An optimoptions object gives its legacy form.
  if (__optimcompat_called_by_octave__ () && ! any (cellfun ('isobject', varargin)))
    varargout = {unchecked(varargin)};
    return;
  end
  pairs = octave_only_pairs (varargin);
  if (isempty (pairs))
    varargout = __optimcompat_call__ ('optimset', nargout, varargin);
  else
    options = __optimcompat_call__ ('optimset', 1, varargin(setdiff (1:nargin, pairs))){1};
    varargout = {unchecked([{options}, varargin(pairs)])};
  end
end

function positions = octave_only_pairs (inputs)
  % Where names such as AutoScaling stand, with their values. Octave's solvers and packages register those.
  persistent shared = fieldnames (__optimcompat_call__ ('optimset', 1, {}){1});
  positions = [];
  for k = numel (inputs) - 1:-2:1
    name = inputs{k};
    if (ischar (name) && any (strcmp (name, __all_opts__ ())) && ! any (strncmpi (name, shared, numel (name))))
      positions = [k, k + 1, positions];
    end
  end
end

function options = unchecked (inputs)
  % Octave's solvers and packages have options of their own, which MATLAB's optimset would refuse.
  options = struct ();
  if (isscalar (inputs) && ischar (inputs{1}))
    options = feval (inputs{1}, 'defaults');
    return;
  end
  while (! isempty (inputs) && ! ischar (inputs{1}))
    if (isstruct (inputs{1}))
      for [value, name] = inputs{1}
        if (! (isempty (value) && isfield (options, name)))
          options.(name) = value;
        end
      end
    end
    inputs(1) = [];
  end
  for k = 1:2:numel (inputs)
    options.(inputs{k}) = inputs{k+1};
  end
end
