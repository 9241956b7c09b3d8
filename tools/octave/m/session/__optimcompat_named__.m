function [positional, named] = __optimcompat_named__ (inputs, least, most, names)
  % Split a function's inputs into positional ones and the name-value pairs that its arguments block declares.
  count = min (least, numel (inputs));
  while (count < min (most, numel (inputs)) && ! starts_pairs (inputs(count+1:end), names))
    count += 1;
  end
  positional = inputs(1:count);
  named = struct ();
  for k = count+1:2:numel (inputs)
    if (! starts_pairs (inputs(k:end), names))
      error ('MATLAB:TooManyInputs', 'Argument %d should be one of the names %s, followed by its value.', ...
             k, strjoin (names, ', '));
    end
    named.(matching (inputs{k}, names){1}) = inputs{k+1};
  end
end

function found = starts_pairs (inputs, names)
  found = mod (numel (inputs), 2) == 0 && isscalar (matching (inputs{1}, names));
end

function matches = matching (name, names)
  name = __optimcompat_text__ (name);
  matches = {};
  if (ischar (name) && isrow (name))
    matches = names(strcmpi (names, name));
    if (isempty (matches))
      matches = names(strncmpi (names, name, numel (name)));
    end
  end
end
