function disp (handles)
  printf ('  %dx%d graphics object\n', rows (handles.ids), columns (handles.ids));
end
