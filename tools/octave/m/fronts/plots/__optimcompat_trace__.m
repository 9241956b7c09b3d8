function stop = __optimcompat_trace__ (values, state, field, label, style = 'b.')
  % Add this iteration's VALUES.(FIELD) to the current axes.
  stop = false;
  if (strcmp (state, 'iter') && isfield (values, field) && ! isempty (values.(field)))
    value = values.(field)(:);
    plot (repmat (values.iteration, size (value)), value, style, 'MarkerSize', 12);
    hold ('on');
    title (sprintf ('%s: %g', label, max (value)));
    xlabel ('Iteration');
  end
end
