function [kind, values, failure] = exchange (pipes, message, held)
  % Send MESSAGE, then run the calls that Python makes until it sends anything else. FAILURE is the last error that
  % one of those calls raised. The kinds of message are those of tools/bridge/pipes.py. Every evaluation of an
  % objective passes through this loop, so it calls as few functions as it can.
  failure = [];
  while (true)
    if (! (strcmp (fopen (pipes.out), pipes.out_name) && strcmp (fopen (pipes.in), pipes.in_name)))
      pipes = connection ();  % The script has closed them.
    end
    fwrite (pipes.out, message, 'double');
    fflush (pipes.out);
    header = fread (pipes.in, 4, 'double');
    if (numel (header) < 4)
      error ('optimcompat:processEnded', 'The Python process that runs the solvers has ended.');
    end
    kind = header(1);
    values = decode (fread (pipes.in, header(4), 'double'), held, 1, Inf);
    if (kind != 1)
      return;
    end
    try
      if (header(2))
        callee = held{header(2)};
      else
        callee = values{1};
        values(1) = [];
      end
      outputs = cell (1, header(3));
      if (header(3))
        [outputs{:}] = feval (callee, values{:});
      else
        feval (callee, values{:});
      end
      [body, held] = encode (outputs, held);
      message = [2; 0; 0; numel(body); body];
    catch failure
      places = [{failure.stack.file}; {failure.stack.name}; {failure.stack.line}];
      body = encode ([{failure.identifier, failure.message}, places(:)'], {});
      message = [3; 0; 0; numel(body); body];
    end
  end
end
