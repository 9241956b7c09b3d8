function [solution, fval, exitflag, output] = solve (problem, varargin)
  % [solution, fval, exitflag, output] = solve (problem, x0, 'Options', options, 'Solver', name)
  %
  % Solve an optimproblem: with linprog or intlinprog if it is linear, and otherwise with fmincon. EXITFLAG is a number.
  if (! (isstruct (problem) && isfield (problem, 'ObjectiveSense')))
    error ('optimcompat:unsupported', ...
           'solve takes an optimproblem. Symbolic equations need Octave''s symbolic package.');
  end
  [start, given] = __optimcompat_named__ (varargin, 0, 1, ...
                                          {'Options', 'Solver', 'ObjectiveDerivative', 'ConstraintDerivative'});
  [objective, constraints] = expressions_of (problem);
  [~, variables] = __optimcompat_evaluator__ ([{objective}, constraints]);
  [~, order] = sort ({variables.Name});
  variables = variables(order);
  stack = @(arrays) vertcat (cellfun (@(array) array(:), arrays, 'UniformOutput', false){:}, zeros (0, 1));
  [lb, ub] = deal (stack ({variables.LowerBound}), stack ({variables.UpperBound}));
  counts = cellfun ('numel', {variables.LowerBound});
  as_point = @(x) cell2struct (mat2cell (x, counts), {variables.Name}, 1);
  function_of = @(some) stacked (__optimcompat_evaluator__ (some), as_point, stack);

  is_linear = cellfun (@(e) parts (e).degree <= 1, constraints);
  is_equality = cellfun (@(e) strcmp (parts (e).relation, '=='), constraints);
  [A, b] = coefficients (function_of (constraints(is_linear & ! is_equality)), numel (lb));
  [Aeq, beq] = coefficients (function_of (constraints(is_linear & is_equality)), numel (lb));
  sense = merge (strncmpi (char (problem.ObjectiveSense), 'max', 3), -1, 1);
  cost = function_of ({sense * objective});
  integers = find (repelem (strcmp ({variables.Type}, 'integer'), counts));
  solver = chosen_solver (given, all (is_linear) && parts (objective).degree <= 1, integers);
  options = [];
  if (isfield (given, 'Options'))
    options = given.Options;
  end
  if (isempty (options) || ! any (strcmp (optimget (optimset (options), 'Display'), {'off', 'none'})))
    printf ('\nSolving problem using %s.\n', solver);
  end
  if (strcmp (solver, 'fmincon'))
    x0 = zeros (size (lb));
    if (! isempty (start))
      x0 = stack (cellfun (@(name) start{1}.(name), {variables.Name}, 'UniformOutput', false));
    end
    [c, ceq] = deal (function_of (constraints(! is_linear & ! is_equality)), ...
                     function_of (constraints(! is_linear & is_equality)));
    nonlinear = merge (all (is_linear), [], @(x) deal (c (x), ceq (x)));
    [x, ~, exitflag, output] = fmincon (cost, x0, A, b, Aeq, beq, lb, ub, nonlinear, for_fmincon (options));
  else
    [x, ~, exitflag, output] = intlinprog (coefficients (cost, numel (lb)), integers, A, b, Aeq, beq, lb, ub, options);
  end
  output.solver = solver;
  [solution, fval] = deal (cell2struct (cell (size (variables)), {variables.Name}, 2), []);
  if (! isempty (x))
    fval = sense * cost (x);
    for variable = variables
      solution.(variable.Name) = reshape (as_point (x).(variable.Name), size (variable.LowerBound));
    end
  end
end

function [objective, constraints] = expressions_of (problem)
  objective = problem.Objective;
  if (isstruct (objective))
    objective = struct2cell (objective){1};
  end
  if (! isobject (objective))
    objective = optimexpr () + sum (objective);
  end
  constraints = {problem.Constraints};
  if (isstruct (problem.Constraints))
    constraints = struct2cell (problem.Constraints)';
  end
  constraints = constraints(cellfun ('isobject', constraints));
end

function fun = stacked (evaluator, as_point, stack)
  fun = @(x) stack (evaluator (as_point (x)));
end

function [A, b] = coefficients (fun, n)
  % Of an affine function A*x - b.
  b = -fun (zeros (n, 1));
  A = zeros (numel (b), n);
  for k = 1:n * ! isempty (b)
    A(:, k) = fun (double ((1:n)' == k)) + b;
  end
end

function solver = chosen_solver (given, is_linear, integers)
  solver = merge (is_linear, merge (isempty (integers), 'linprog', 'intlinprog'), 'fmincon');
  if (isfield (given, 'Solver') && strcmp (given.Solver, 'fmincon'))
    solver = 'fmincon';
  end
  if (! isempty (integers) && strcmp (solver, 'fmincon'))
    error ('optimcompat:unsupported', 'A nonlinear problem with integer variables needs ga, which optimcompat lacks.');
  end
end

function options = for_fmincon (options)
  % Options that were meant for quadprog or fminunc keep what fmincon shares with them.
  if (isobject (options) && ! strcmp (options.SolverName, 'fmincon'))
    options = optimset (optimset (options), 'Algorithm', 'interior-point');
  end
end
