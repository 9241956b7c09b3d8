function value = option (problem, name, value)
  % One option by its legacy name, or the default VALUE.
  if (isfield (problem.options, lower (name)))
    value = problem.options.(lower (name));
  end
  if (ischar (value))
    value = lower (value);
  end
end
