function file = getActiveFilename ()
  % Scripts ask the editor this to find their own folder.
  file = __optimcompat_session__ ('script');
end
