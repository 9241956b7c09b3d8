function file = __optimcompat_data_file__ (name, extensions = {''})
  % A file to read: here, on the path, or the only one of that name in the script's subfolders.
  name = __optimcompat_text__ (name);
  candidates = cellfun (@(extension) __optimcompat_file__ ([name, extension]), extensions, 'UniformOutput', false);
  for search = {@(file) merge (isfile (file), file, ''), @file_in_loadpath, @in_subfolders}
    for candidate = candidates
      file = search{1} (candidate{1});
      if (! isempty (file))
        return;
      end
    end
  end
  error ('MATLAB:load:couldNotReadFile', 'Unable to find file ''%s''.', name);
end

function file = in_subfolders (name)
  file = __optimcompat_request__ ('data', name){2};
end
