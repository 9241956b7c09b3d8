function id = current_figure (id)
  % Get the current figure, making one if there is none; or make figure ID current, or a new one if ID is [].
  open = __optimcompat_property__ (0, 'open_figures');
  if (nargin == 0 && ! isempty (open))
    id = open(end);
    return;
  elseif (nargin == 0 || isempty (id))
    id = find (! ismember (1:numel (open) + 1, open), 1);
  end
  if (! any (open == id))
    __optimcompat_property__ (id, 'Type', 'figure');
    __optimcompat_property__ (id, 'Number', id);
    forget_axes (id);
  end
  __optimcompat_property__ (0, 'open_figures', [open(open != id), id]);
end
