function id = new_object (type)
  count = [__optimcompat_property__(0, 'objects_made'), 0](1) + 1;
  __optimcompat_property__ (0, 'objects_made', count);
  id = count + 2^-13;
  __optimcompat_property__ (id, 'Type', type);
end
