function answer = __matlab_input__ (prompt, ~)
  % Read a line of standard input. At its end the answer is empty, as if Return had been pressed.
  mlock ();
  persistent unanswered = 0;
  printf ('%s', do_string_escapes (char (prompt)));
  fflush (stdout);
  answer = read_line ();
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

function line = read_line ()
  % fgetl looks beyond the end of the line, and at a terminal would wait for the next one.
  line = [];
  while (! isempty (character = fread (stdin, 1, 'char=>char')))
    line = [char(line), character(! any (character == "\r\n"))];
    if (character == "\n")
      break;
    end
  end
end
