function count = numel (s, varargin)
  count = numel (s.texts, varargin{:});
end
