function __optimcompat_warn__ (identifier, message)
  % Warn for Python, without a list of our own functions. Octave's 'local' would not restore this setting.
  backtrace = warning ('query', 'backtrace');
  warning ('off', 'backtrace');
  unwind_protect
    warning (identifier, '%s', message);
  unwind_protect_cleanup
    warning (backtrace.state, 'backtrace');
  end_unwind_protect
end
