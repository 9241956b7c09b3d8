function e = __optimcompat_expression__ (fun, degree_rule, operands, sample)
  % The expression fun (operands{:}). DEGREE_RULE gives its degree from theirs.
  where = find (cellfun ('isclass', operands, 'optimexpr'));
  known = [cellfun(@parts, operands(where), 'UniformOutput', false){:}];
  constants = operands;
  constants(where) = {[]};
  on_expressions = @(varargin) fun (filled (constants, where, varargin){:});
  degrees = zeros (size (operands));
  degrees(where) = [known.degree];
  inputs = arrayfun (@(part) part.steps(end), known);
  id = __optimcompat_step__ (struct ('fun', merge (numel (where) == numel (operands), fun, on_expressions), ...
                                     'inputs', inputs, 'variable', []));
  if (nargin < 4)
    sample = on_expressions (known.sample);
  end
  relations = setdiff ({known.relation}, {''});
  if (numel (relations) > 1)
    error ('optimcompat:argument', 'An array of constraints must be all equalities or all inequalities.');
  end
  e = with_parts (operands{where(1)}, [unique([known.steps]), id], degree_rule (degrees), sample, ...
                  [relations{:}, ''], []);
end

function operands = filled (operands, where, values)
  operands(where) = values;
end
