function [data, held] = encode (values, held)
  % The values of a cell array as one column of doubles, in the format that tools/bridge/wire.py describes.
  % What cannot be copied to Python is appended to HELD, and goes as its index there.
  for k = 1:numel (values)
    value = values{k};
    if (isa (value, 'double') && isreal (value) && ismatrix (value) && ! issparse (value))
      values{k} = [1; size(value)(:); value(:)];
    else
      [values{k}, held] = encode_other (value, held);
    end
  end
  data = vertcat (values{:});
end

function [data, held] = encode_other (value, held)
  if (isobject (value))
    [data, held] = encode_object (value, held);
  elseif (ischar (value) && ((isrow (value) && ! isempty (value)) || size_equal (value, '')))
    data = encode_text (value);
  elseif (issparse (value))
    [i, j, entries] = find (value);
    data = [4; class_code(value); iscomplex(value); size(value)(:); numel(i); i(:); j(:); parts(entries, value)];
  elseif (isnumeric (value) || islogical (value) || ischar (value))
    data = [2; class_code(value); iscomplex(value); ndims(value); size(value)(:); parts(value, value)];
  elseif (iscell (value))
    [data, held] = encode_cell (value, size (value), held);
  elseif (isstruct (value))
    names = fieldnames (value);
    [data, held] = encode_cell (struct2cell (value), [numel(names), size(value)], held);
    lines = [names'; cell(1, numel (names))];
    lines(2, :) = {"\n"};
    data = [6; encode_text([lines{:}]); data];
  else
    [data, held] = encode_reference (value, held);
  end
end

function [data, held] = encode_object (value, held)
  if (isa (value, 'optimcompat_options'))
    [data, held] = encode (contents (value), held);
    data = [8; data];
  elseif (isa (value, 'string') && isscalar (cellstr (value)))
    data = encode_text (char (value));
  elseif (isa (value, 'string'))
    [data, held] = encode ({cellstr(value)}, held);
  else
    [data, held] = encode_reference (value, held);
  end
end

function data = encode_text (text)
  data = [3; numel(text); double(text(:))];
end

function [data, held] = encode_cell (elements, dimensions, held)
  % An optimset struct is mostly [], and skipping those all at once is many times faster.
  filled = find (! (cellfun ('isclass', elements, 'double') & cellfun ('size', elements, 1) == 0 ...
                    & cellfun ('size', elements, 2) == 0 & cellfun ('ndims', elements) == 2));
  [data, held] = encode (elements(filled), held);
  data = [5; numel(dimensions); dimensions(:); numel(filled); filled(:); data];
end

function code = class_code (value)
  code = find (strcmp (class (value), wire_classes ()));
end

function data = parts (entries, whole)
  if (isa (whole, 'int64') || isa (whole, 'uint64'))
    data = double (typecast (entries(:), 'uint32')(:));
  elseif (iscomplex (whole))
    data = double ([real(entries)(:); imag(entries)(:)]);
  else
    data = double (entries(:));
  end
end
