function varargout = size (handles, varargin)
  [varargout{1:max (nargout, 1)}] = size (handles.ids, varargin{:});
end
