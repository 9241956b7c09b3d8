function text = replace (text, old, new)
  [old, new] = deal (__optimcompat_texts__ (old), __optimcompat_texts__ (new));
  text = __optimcompat_like_text__ (@(one) replace_in (one, old, new), text);
end

function text = replace_in (text, old, new)
  [found, pieces] = regexp (text, strjoin (regexptranslate ('escape', old(:)'), '|'), 'match', 'split');
  [~, which] = ismember (found, old);
  pieces(2, :) = [reshape(new(min (which, numel (new))), 1, []), {''}];
  text = [pieces{:}];
end
