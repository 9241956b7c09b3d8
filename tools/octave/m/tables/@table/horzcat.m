function t = horzcat (varargin)
  parts = varargin(cellfun (@(part) size (part, 2), varargin) > 0);
  t = [parts, varargin]{1};
  for k = 2:numel (parts)
    part = parts{k};
    t.variables = [t.variables, part.variables];
    t.details.VariableNames = [t.details.VariableNames, part.details.VariableNames];
  end
  t = checked (t);
end
