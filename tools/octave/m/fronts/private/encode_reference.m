function [data, held] = encode_reference (value, held)
  % Keep VALUE here, in HELD, and encode only its index.
  held{end+1} = value;
  is_function = true;
  if (is_function_handle (value))
    description = regexprep (func2str (value), '^(?!@)(.)', '@$1');
  elseif (isa (value, 'inline'))
    description = formula (value);
  else
    description = class (value);
    is_function = false;
  end
  data = [7; numel(held); is_function; 3; numel(description); double(description(:))];
end
