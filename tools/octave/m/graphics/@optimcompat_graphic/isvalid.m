function valid = isvalid (handles, varargin)
  valid = mod (handles.ids, 1) > 0 | ismember (handles.ids, [0, __optimcompat_property__(0, 'open_figures')]);
end
