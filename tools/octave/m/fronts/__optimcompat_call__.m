function outputs = __optimcompat_call__ (name, count, inputs, named)
  % OUTPUTS = __optimcompat_call__ (NAME, COUNT, INPUTS) calls the Python function NAME for COUNT outputs.
  % Inputs after the first NAMED are trailing parameters: Python only hands them back, so they are not copied.
  if (nargin < 4 || named > numel (inputs))
    named = numel (inputs);
  end
  [body, held] = encode ([{name}, inputs(1:named)], {});
  for k = named+1:numel (inputs)
    [reference, held] = encode_reference (inputs{k}, held);
    body = [body; reference];
  end
  kind = 0;
  unwind_protect
    [kind, outputs, failure] = exchange (connection ('start'), [1; 0; count; numel(body); 0; body], held);
  unwind_protect_cleanup
    if (kind == 0)  % Ctrl-C: Python is left in the middle of a solve, so the next call needs a new one.
      connection ('abandon');
    end
  end_unwind_protect
  if (kind == 3)
    error (struct ('identifier', outputs{1}, 'message', outputs{2}, 'stack', dbstack (1)));
  elseif (kind == 4)
    rethrow (failure);
  end
end
