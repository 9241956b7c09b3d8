function valid = ishghandle (handles, varargin)
  valid = isvalid (handles);
end
