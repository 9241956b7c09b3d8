function valid = ishandle (handles, varargin)
  valid = isvalid (handles);
end
