function t = struct2table (s, varargin)
  [~, options] = __optimcompat_named__ (varargin, 0, 0, {'AsArray', 'RowNames'});
  if (isscalar (s) && ! (isfield (options, 'AsArray') && options.AsArray))
    t = table (struct2cell (s){:}, 'VariableNames', fieldnames (s));
  else
    t = cell2table (struct2cell (s(:)).', 'VariableNames', fieldnames (s));
  end
  if (isfield (options, 'RowNames'))
    t.Properties.RowNames = options.RowNames;
  end
end
