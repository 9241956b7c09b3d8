function counts = strlength (text)
  % Characters, not the bytes of their UTF-8.
  counts = cellfun (@(bytes) sum (bytes < 128 | bytes >= 192), __optimcompat_texts__ (text));
end
