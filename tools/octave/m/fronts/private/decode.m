function [values, at] = decode (data, held, at, count)
  % Up to COUNT values from DATA(AT:end), as a cell array; AT ends just past them. The reverse of encode.
  values = {};
  while (at <= numel (data) && numel (values) < count)
    if (data(at) == 1)
      last = at + 2 + data(at+1) * data(at+2);
      values{end+1} = reshape (data(at+3:last), data(at+1), data(at+2));
      at = last + 1;
    else
      [value, at] = decode_other (data, held, at);
      values(end+1) = {value};
    end
  end
end

function [value, at] = decode_other (data, held, at)
  switch (data(at))
    case 2
      [dimensions, next] = counted (data, at + 3);
      [value, at] = numbers (data, next, data(at+1), data(at+2), dimensions);
    case 3
      [codes, at] = counted (data, at + 1);
      value = reshape (char (codes), ! isempty (codes), numel (codes));
    case 4
      count = data(at+5);
      indices = reshape (data(at+6:at+5+2*count), count, 2);
      [entries, next] = numbers (data, at + 6 + 2 * count, data(at+1), data(at+2), [count, 1]);
      value = sparse (indices(:, 1), indices(:, 2), entries, data(at+3), data(at+4));
      at = next;
    case 5
      [dimensions, at] = counted (data, at + 1);
      [filled, at] = counted (data, at);
      value = cell (dimensions);
      [elements, at] = decode (data, held, at, numel (filled));
      value(filled) = elements;
    case 6
      [parts, at] = decode (data, held, at + 1, 2);
      [names, fields] = parts{:};
      value = cell2struct (fields, ostrsplit (names, "\n", true)(:), 1);
    case 7
      value = held{data(at+1)};
      [~, at] = counted (data, at + 4);
    case 8
      [parts, at] = decode (data, held, at + 1, 2);
      value = optimcompat_options (parts{:});
  end
end

function [list, at] = counted (data, at)
  list = data(at+1:at+data(at))';
  at += 1 + data(at);
end

function [value, at] = numbers (data, at, code, is_complex, dimensions)
  name = wire_classes (){code};
  count = prod (dimensions);
  is_wide = any (strcmp (name, {'int64', 'uint64'}));
  flat = data(at:at+count*(1+(is_complex || is_wide))-1);
  at += numel (flat);
  if (is_wide)
    value = reshape (typecast (uint32 (flat), name), dimensions);
  elseif (is_complex)
    flat = feval (name, flat);
    value = complex (reshape (flat(1:count), dimensions), reshape (flat(count+1:end), dimensions));
  else
    value = reshape (feval (name, flat), dimensions);
  end
end
