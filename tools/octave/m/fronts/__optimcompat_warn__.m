function __optimcompat_warn__ (identifier, message)
  % Warn for Python.
  warning ('off', 'backtrace', 'local');
  warning (identifier, '%s', message);
end
