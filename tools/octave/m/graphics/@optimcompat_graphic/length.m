function count = length (handles)
  count = length (handles.ids);
end
