function count = numel (handles, varargin)
  count = numel (handles.ids, varargin{:});
end
