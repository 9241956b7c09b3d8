function [fun, options] = ode_inputs (fun, rest)
  % The derivative as a function of (t, y) alone, and the options that are set, from any of MATLAB's call forms.
  fun = __optimcompat_text__ (fun);
  if (ischar (fun))
    fun = __optimcompat_handle__ (fun);
  end
  options = struct ();
  if (! isempty (rest) && isstruct (rest{1}))
    options = rmfield (rest{1}, fieldnames (rest{1})(cellfun ('isempty', struct2cell (rest{1}))));
  end
  if (numel (rest) < 2)
    return;
  end
  parameters = rest(2:end);
  fun = @(t, y) fun (t, y, parameters{:});
  for name = {'Events', 'OutputFcn', 'Jacobian', 'Mass'}
    if (isfield (options, name{1}) && is_function_handle (given = options.(name{1})))
      options.(name{1}) = @(varargin) given (varargin{:}, parameters{:});
    end
  end
end
