function __optimcompat_print__ (text)
  % Print for Python.
  fputs (stdout, text);
  fflush (stdout);
end
