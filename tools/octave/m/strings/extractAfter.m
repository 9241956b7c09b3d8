function text = extractAfter (text, marker)
  text = __optimcompat_like_text__ (@(one) one([numel(one), located(one, marker)](end) + 1:end), text);
end
