function t = checked (t)
  t.details.VariableNames = __optimcompat_texts__ (t.details.VariableNames)(:)';
  t.details.RowNames = __optimcompat_texts__ (t.details.RowNames)(:);
  if (numel (t.details.VariableNames) != numel (t.variables))
    error ('MATLAB:table:IncorrectNumberOfVarNames', ...
           'VariableNames must have one name for each variable of the table.');
  elseif (any (diff (cellfun (@(variable) size (variable, 1), t.variables))))
    error ('MATLAB:table:UnequalVarLengths', 'All table variables must have the same number of rows.');
  end
end
