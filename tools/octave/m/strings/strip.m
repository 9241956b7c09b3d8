function text = strip (text, varargin)
  [side, others] = side_and_others (varargin, 'both');
  character = [regexptranslate('escape', [others{:}, '']), merge(isempty (others), '\s', '')];
  patterns = struct ('left', '^X+', 'right', 'X+$', 'both', '^X+|X+$');
  text = __optimcompat_like_text__ (@(one) regexprep (one, strrep (patterns.(side), 'X', character), ''), text);
end
