function handles = ctranspose (handles)
  handles.ids = handles.ids';
end
