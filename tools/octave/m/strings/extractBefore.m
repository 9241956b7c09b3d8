function text = extractBefore (text, marker)
  text = __optimcompat_like_text__ (@(one) one(1:[located(one, marker), 1](1) - 1), text);
end
