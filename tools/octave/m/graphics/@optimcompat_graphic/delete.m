function delete (handles)
  __optimcompat_draw__ (merge (all (mod (handles.ids, 1) == 0), 'close', 'delete'), 0, {handles});
end
