function data = __matlab_load__ (varargin)
  words = __optimcompat_characters__ (varargin{:});
  words = [words(! ismember (words, {'-mat', '-ascii'})), {'matlab'}];
  [file, names] = deal (__optimcompat_data_file__ (words{1}, {'.mat', ''}), words(2:end-1));
  contents = load (file, names{:});
  if (nargout > 0)
    data = contents;
  elseif (isstruct (contents))
    for [value, name] = contents
      assignin ('caller', name, value);
    end
  else
    [~, name] = fileparts (file);
    assignin ('caller', regexprep (name, {'\W', '^(?=[\d_])'}, {'_', 'X'}, 'emptymatch'), contents);
  end
end
