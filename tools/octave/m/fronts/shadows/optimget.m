function value = optimget (options, name, default)
  % value = optimget (options, name, default)
  %
  % Read one option from an optimset struct; DEFAULT, or [], if it is not set.

  % Octave's fzero and fminsearch come here for every option of every solve, so a plain look-up stays out of Python.
  if (nargin < 2)
    error ('optimcompat:argument', 'optimget needs an options struct and the name of an option.');
  elseif (isstruct (options) && ischar (name) && isfield (options, name))
    value = options.(name);
  elseif (__optimcompat_called_by_octave__ ())
    value = field_in_any_case (options, name);
  else
    value = __optimcompat_call__ ('optimget', 1, {options, name}){1};
  end
  if (isempty (value) && nargin > 2)
    value = default;
  end
end

function value = field_in_any_case (options, name)
  value = [];
  if (isobject (options))
    value = field_in_any_case (optimset (options), name);
  elseif (isstruct (options))
    names = fieldnames (options);
    for match = names(strcmpi (names, name))'
      value = options.(match{1});
    end
  end
end
