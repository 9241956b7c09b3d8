function tf = isempty (handles)
  tf = isempty (handles.ids);
end
