function varargout = fcn2optimexpr (fun, varargin)
  % [e1, e2, ...] = fcn2optimexpr (fun, in1, in2, ..., 'OutputSize', size)
  [inputs, given] = __optimcompat_named__ (varargin, 1, Inf, {'OutputSize', 'ReuseEvaluation', 'Analysis', 'Display'});
  count = max (nargout, 1);
  for k = 1:count
    sample = {};
    if (isfield (given, 'OutputSize'))
      sizes = [{}, given.OutputSize];
      sample = {ones(sizes{min (k, end)})};
    end
    output = merge (count == 1, fun, @(varargin) nthargout (k, count, fun, varargin{:}));
    varargout{k} = __optimcompat_expression__ (output, @(~) Inf, inputs, sample{:});
  end
end
