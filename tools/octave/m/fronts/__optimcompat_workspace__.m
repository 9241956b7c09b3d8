function __optimcompat_workspace__ ()
  % Hand the base workspace to Python for `--save`. It runs at exit, so that a script may end with `exit`.
  for name = evalin ('base', 'who ()')'
    __optimcompat_call__ ('keep', 0, {name{1}, evalin('base', name{1})});
  end
end
