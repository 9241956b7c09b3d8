function ends = located (text, marker)
  % Where a position, or the first occurrence of a text, starts and ends; [] if it does not occur.
  if (isnumeric (marker))
    ends = [marker, marker];
  else
    first = strfind (text, char (marker))(1:min (1, end));
    ends = [first, first + numel(char (marker)) - 1];
  end
end
