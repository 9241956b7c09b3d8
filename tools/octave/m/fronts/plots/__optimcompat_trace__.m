function stop = __optimcompat_trace__ (values, state, field, label, is_marked = false)
  % Plot VALUES.(FIELD) against the iteration, from the start of this solve. Marked iterations are red.
  persistent histories = struct ();
  stop = false;
  if (! isfield (histories, field))
    histories.(field) = zeros (0, 3);
  end
  if (! (strcmp (state, 'iter') && isfield (values, field) && ! isempty (values.(field))))
    return;
  end
  value = max (values.(field)(:));
  % Later iterations than this one are those of an earlier solve.
  history = [histories.(field)(histories.(field)(:, 1) < values.iteration, :); values.iteration, value, is_marked];
  histories.(field) = history;
  red = history(:, 3) == 1;
  plot (history(! red, 1), history(! red, 2), 'b.', history(red, 1), history(red, 2), 'r.', 'MarkerSize', 12);
  title (sprintf ('%s: %g', label, value));
  xlabel ('Iteration');
end
