function [t, order] = sortrows (t, keys = ':', direction = 'ascend')
  keys = positions (keys, t.details.VariableNames, size (t, 2));
  descending = (keys < 0) | strcmp (__optimcompat_texts__ (direction)(:)', 'descend');
  ranks = cellfun (@ranked, t.variables(abs (keys)), 'UniformOutput', false);
  [~, order] = sortrows ([ranks{:}] .* (1 - 2 * descending));
  t = subsref (t, substruct ('()', {order, ':'}));
end

function ranks = ranked (variable)
  if (isnumeric (variable) || islogical (variable))
    ranks = double (variable(:, 1));
  else
    [~, ~, ranks] = unique (cellstr (variable));
    ranks = ranks(:);
  end
end
