function disp (s)
  if (isscalar (s.texts))
    printf ('%s\n', s.texts{1});
    return;
  end
  widths = max (cellfun ('length', s.texts), [], 1) + 2;
  for row = 1:rows (s.texts)
    cells = [num2cell(widths); cellfun(@(text) ['"', text, '"'], s.texts(row, :), 'UniformOutput', false)];
    printf ('%s\n', deblank (sprintf ('    %-*s', cells{:})));
  end
end
