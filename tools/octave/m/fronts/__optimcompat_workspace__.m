function __optimcompat_workspace__ ()
  % Hand the base workspace to Python for `--save`. It runs at exit, so that a script may end with `exit`.
  evalin ('base', '__optimcompat_names__ = builtin (''who'');');  % A bare expression would overwrite `ans`.
  for name = evalin ('base', '__optimcompat_names__')'
    __optimcompat_call__ ('keep', 0, {name{1}, evalin('base', name{1})});
  end
end
