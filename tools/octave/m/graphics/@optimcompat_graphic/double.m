function ids = double (handles)
  ids = handles.ids;
end
