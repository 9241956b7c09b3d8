function text = disp (options)
  lines = [__optimcompat_call__('options.text', 1, {options}){1}, "\n"];
  if (nargout)
    text = lines;
  else
    fputs (stdout, lines);
  end
end
