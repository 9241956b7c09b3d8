function __optimcompat_run__ ()
  % Run the user's script in the base workspace.
  mlock ();
  evalin ('base', 'source (__optimcompat_begin__ ());');
end
