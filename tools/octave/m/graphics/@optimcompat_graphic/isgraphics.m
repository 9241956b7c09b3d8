function valid = isgraphics (handles, varargin)
  valid = isvalid (handles);
end
