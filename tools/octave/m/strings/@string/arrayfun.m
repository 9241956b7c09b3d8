function varargout = arrayfun (fun, varargin)
  options = find (cellfun ('ischar', varargin), 1);
  for k = 1:min ([options - 1, numel(varargin)])
    array = varargin{k};
    varargin{k} = cell (size (array));
    for j = 1:numel (array)
      varargin{k}{j} = subsref (array, substruct ('()', {j}));
    end
  end
  [varargout{1:nargout}] = cellfun (fun, varargin{:});
end
