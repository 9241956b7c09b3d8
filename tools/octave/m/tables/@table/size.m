function varargout = size (t, varargin)
  height = size ([t.variables, {t.details.RowNames}]{1}, 1);
  [varargout{1:max (nargout, 1)}] = size (sparse (height, numel (t.variables)), varargin{:});
end
