function [kind, values, failure] = exchange (pipes, message, held)
  % Send MESSAGE, then run the calls that Python makes until it sends anything else. FAILURE is the last error that
  % one of those calls raised. The header and the kinds of message are those of tools/bridge/pipes.py.
  %
  % Every evaluation of an objective passes through this loop, and in Octave even `size` takes microseconds. So the
  % usual case, one real matrix in and one real number out, goes round decode and encode.
  failure = [];
  while (true)
    if (! (strcmp (fopen (pipes.out), pipes.out_name) && strcmp (fopen (pipes.in), pipes.in_name)))
      pipes = connection ();  % The script has closed them.
    end
    fwrite (pipes.out, message, 'double');
    fflush (pipes.out);
    [header, count] = fread (pipes.in, 5, 'double');
    if (count < 5)
      error ('optimcompat:processEnded', 'The Python process that runs the solvers has ended.');
    elseif (header(5))
      values = {fread(pipes.in, [header(5), header(4) / header(5)], 'double')};
    else
      values = decode (fread (pipes.in, header(4), 'double'), held, 1, Inf);
    end
    kind = header(1);
    if (kind != 1)
      return;
    elseif (header(2))
      callee = held{header(2)};
    else
      callee = str2func (values{1});
      values(1) = [];
    end
    try
      if (header(3) == 1)
        f = callee (values{:});
        if (isa (f, 'double') && isscalar (f) && isreal (f) && ! issparse (f))
          message = [2; 0; 0; 1; 1; f];
          continue;
        end
        outputs = {f};
      elseif (header(3))
        outputs = cell (1, header(3));
        [outputs{:}] = callee (values{:});
      else
        callee (values{:});
        outputs = {};
      end
      [body, held] = encode (outputs, held);
      message = [2; 0; 0; numel(body); 0; body];
    catch failure
      failure = clarified (failure, callee, header(3));
      places = [{failure.stack.file}; {failure.stack.name}; {failure.stack.line}];
      body = encode ([{failure.identifier, failure.message}, places(:)'], {});
      message = [3; 0; 0; numel(body); 0; body];
    end
  end
end

function failure = clarified (failure, callee, count)
  % When an anonymous function gives too few outputs, Octave's message names neither the function nor the count.
  if (strcmp (failure.message, 'some elements undefined in return list') && strcmp (failure.stack(1).name, 'exchange'))
    message = sprintf ('Too many output arguments: the solver needs %d from %s.', count, strtrim (disp (callee)));
    failure = struct ('identifier', 'MATLAB:maxlhs', 'message', message, 'stack', failure.stack);
  end
end
