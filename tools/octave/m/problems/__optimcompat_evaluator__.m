function [evaluator, variables] = __optimcompat_evaluator__ (expressions)
  % A function from a struct of the variables' values to a cell array of the expressions' values.
  lists = cellfun (@(e) parts (e).steps, expressions, 'UniformOutput', false);
  ids = unique ([lists{:}]);
  steps = __optimcompat_step__ (ids);
  for k = 1:numel (steps)
    steps(k).inputs = lookup (ids, steps(k).inputs);
  end
  results = lookup (ids, cellfun (@(list) list(end), lists));
  evaluator = @(point) run_steps (steps, point)(results);
  variables = [];
  if (! isempty (steps))
    variables = [steps.variable];
  end
end

function values = run_steps (steps, point)
  values = cell (size (steps));
  k = 0;
  for step = steps
    if (isempty (step.variable))
      values{++k} = step.fun (values{step.inputs});
    else
      values{++k} = reshape (point.(step.variable.Name), size (step.variable.LowerBound));
    end
  end
end
