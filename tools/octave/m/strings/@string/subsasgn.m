function s = subsasgn (s, index, value)
  texts = __optimcompat_texts__ (s);
  if (! strcmp (index(1).type, '()'))
    texts = subsasgn (texts, index, __optimcompat_text__ (value));
  elseif (isnumeric (value) && size_equal (value, []))
    texts(index.subs{:}) = [];
  else
    texts(index.subs{:}) = __optimcompat_texts__ (value);
  end
  s = string (texts);
end
