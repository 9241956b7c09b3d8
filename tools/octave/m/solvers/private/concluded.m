function output = concluded (problem, exitflag, output, message, display = 'final')
  % Add the exit message to OUTPUT, and print it if Display says so.
  if (exitflag == 0)
    message = 'Solver stopped prematurely: it reached its limit of iterations or function evaluations.';
  elseif (exitflag == -1)
    message = 'Solver stopped by an output function.';
  end
  output.message = message;
  display = option (problem, 'Display', display);
  if (! any (strcmp (display, {'off', 'none'})) && (exitflag <= 0 || ! strncmp (display, 'notify', 6)))
    printf ('\n%s\n\n', message);
  end
end
