function tf = is_object (value)
  % Whether this is a stand-in object, or the number that one turns into when it is stored in a numeric array.
  tf = isa (value, 'optimcompat_graphic') ...
       || (isa (value, 'double') && isreal (value) && ! isempty (value) && all (mod (value(:), 1) == 2^-13));
end
