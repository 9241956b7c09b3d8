function answer = __matlab_input__ (prompt, ~)
  % Read a line of standard input. At its end the answer is empty, as if Return had been pressed.
  mlock ();
  persistent unanswered = 0;
  printf ('%s', do_string_escapes (char (prompt)));
  fflush (stdout);
  answer = fgetl (stdin);
  if (! ischar (answer))
    printf ('\n');
    if (++unanswered > 100)  % a loop that asks until it has an answer
      error ('optimcompat:input', 'The script keeps asking for input, but standard input is at its end.');
    end
    answer = '';
  end
  if (nargin < 2)
    answer = evalin ('caller', merge (isempty (strtrim (answer)), '[]', answer));
  end
end
