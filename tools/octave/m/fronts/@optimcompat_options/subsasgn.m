function options = subsasgn (options, index, value)
  % options.Name = value
  if (! strcmp (index(1).type, '.'))
    error ('optimcompat:option', 'Set an option as options.Name = value. To keep several objects, use a cell array.');
  end
  if (! isscalar (index))
    value = subsasgn (subsref (options, index(1)), index(2:end), value);
  end
  options = __optimcompat_call__ ('optimoptions', 1, {options, index(1).subs, value}){1};
end
