function id = current_axes (id)
  % Get the current axes, making some if there are none; or make axes ID current, or new ones if ID is [].
  if (nargin == 0)
    id = __optimcompat_property__ (current_figure (), 'current_axes');
  end
  if (isempty (id))
    id = new_object ('axes');
    __optimcompat_property__ (id, 'Parent', optimcompat_graphic (current_figure ()));
  end
  __optimcompat_property__ (current_figure (double (__optimcompat_property__ (id, 'Parent'))), 'current_axes', id);
end
