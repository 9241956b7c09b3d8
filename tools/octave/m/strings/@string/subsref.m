function varargout = subsref (s, index)
  switch (index(1).type)
    case '{}'
      [varargout{1:max (nargout, 1)}] = subsref (s.texts, index);
      return;
    case '()'
      s.texts = s.texts(index(1).subs{:});
    otherwise  % s.strlength(), and the like
      inputs = [index(2:min (2, numel (index))).subs, {}];
      varargout = {feval(index(1).subs, s, inputs{:})};
      return;
  end
  varargout = {s};
  if (numel (index) > 1)
    varargout = {subsref(s, index(2:numel (index)))};
  end
end
