function lines = splitlines (text)
  lines = split (text, {"\r\n", "\n"});
end
