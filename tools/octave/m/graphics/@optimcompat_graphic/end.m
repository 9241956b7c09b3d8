function last = end (handles, position, count)
  last = merge (count == 1, numel (handles.ids), size (handles.ids, position));
end
