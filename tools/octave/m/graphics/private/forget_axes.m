function forget_axes (figure_id)
  __optimcompat_property__ (figure_id, 'current_axes', []);
  __optimcompat_property__ (figure_id, 'tiles', struct ());
end
