function commandwindow ()
  % The terminal is the only window, so it is in front already.
end
