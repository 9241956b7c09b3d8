function records = __optimcompat_request__ (varargin)
  % Put a request to tools/octave/prepare/project.py. The reply has a row {kind, value, value} for each record.
  request = sprintf ("%s\x1f", varargin{:});
  lines = ostrsplit (__optimcompat_ask__ (request(1:end-1)), "\x1e", true);
  records = cell (numel (lines), 3);
  records(:) = {''};
  for k = 1:numel (lines)
    fields = ostrsplit (lines{k}, "\x1f");
    records(k, 1:numel (fields)) = fields;
  end
end
