function s = __optimcompat_string__ (value)
  % What a double-quoted literal becomes. It cannot be `string` itself, as older code has variables of that name.
  s = string (value);
end
