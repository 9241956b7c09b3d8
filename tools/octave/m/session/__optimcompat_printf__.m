function varargout = __optimcompat_printf__ (name, varargin)
  % fprintf or sprintf, with two mistakes that MATLAB forgives. It prints a format up to its first invalid conversion,
  % such as a lone percent sign, where Octave raises an error; and it prints a fraction for %s, where Octave drops it.
  CONVERSION = '%[-+ #0]*(\d+|\*)?(\.(\d*|\*))?[hl]?[diuoxXfeEgGcs]';
  at = 1 + isnumeric (varargin{1});
  template = char (varargin{at});
  template = template(1:regexp (template, ['^([^%\\]|\\[^%]|%%|', CONVERSION, ')*+'], 'end', 'once'));
  values = varargin(at+1:end);
  if (any (cellfun (@has_fraction, values)) && ! any (template == '*'))
    values = with_fractions_as_text (values, regexp (strrep (template, '%%', ''), CONVERSION, 'match'));
  end
  [varargout{1:max (nargout, strcmp (name, 'sprintf'))}] = feval (name, varargin{1:at-1}, template, values{:});
end

function found = has_fraction (value)
  found = isfloat (value) && any (value(:) != fix (value(:)));
end

function values = with_fractions_as_text (values, conversions)
  for k = 1:numel (values)
    if (isa (values{k}, 'string'))
      values{k} = cellstr (values{k})(:)';
    elseif ((isnumeric (values{k}) || islogical (values{k})) && ! isempty (values{k}))
      values{k} = num2cell (full (values{k}(:)'));
    else
      values{k} = values(k);
    end
  end
  values = [values{:}];
  for k = find (cellfun (@has_fraction, values) & ! isempty (conversions))
    if (conversions{mod (k - 1, numel (conversions)) + 1}(end) == 's')
      values{k} = sprintf ('%e', values{k});
    end
  end
end
