function handle = __optimcompat_handle__ (name)
  % `@name`, bound to the prepared copy if the function is in the current folder. See tools/octave/prepare/lookup.py.
  kinds = __optimcompat_session__ ('handles');
  if (! isfield (kinds, name))
    handle = str2func (name);
  elseif (strcmp (kinds.(name), 'private'))
    handle = __optimcompat_private_handle__ (name);
  else
    handle = str2func ([name, '__with_state']);
  end
end
