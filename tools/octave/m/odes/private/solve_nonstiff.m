function outputs = solve_nonstiff (name, refine, count, fun, span, y0, varargin)
  % ode45 and its kin. Octave's own spends many times as long on a call, which tells inside an objective function;
  % it also ignores Refine and locates events by linear interpolation.
  [fun, given] = ode_inputs (fun, varargin);
  span = double (span(:)');
  if (numel (span) < 2 || ! (all (diff (span) > 0) || all (diff (span) < 0)))
    error ('MATLAB:odearguments:TspanNotMonotonic', '%s: tspan needs two or more times, all rising or all falling.', ...
           name);
  end
  if (isfield (given, 'Mass'))
    fun = @(t, y) mass (given, t, y) \ fun (t, y);
  end
  options = struct ('RelTol', 1e-3, 'AbsTol', 1e-6, 'MaxStep', abs (span(end) - span(1)) / 10, 'InitialStep', [], ...
                    'Refine', refine, 'Events', [], 'OutputFcn', [], 'NonNegative', []);
  for [value, option] = given
    options.(option) = value;
  end
  options.RelTol = max (options.RelTol, 100 * eps);
  sol = dormand_prince (fun, span, double (y0(:)), options);
  if (! isempty (options.OutputFcn))
    feval (options.OutputFcn, [], [], 'done');
  end
  if (count <= 1)
    outputs = {setfield(sol, 'solver', name)};
    return;
  elseif (numel (span) > 2)
    t = [span((sol.x(end) - span) * (span(2) - span(1)) > 0), sol.x(end)];
  else
    t = [(sol.x(1:end-1) + (0:options.Refine-1)' / options.Refine .* diff (sol.x))(:)', sol.x(end)];
  end
  y = sol.y(:, end);
  if (numel (t) > 1)
    y = [interpolated(sol, t(1:end-1)), y];
  end
  outputs = {t.', y.', sol.xe.', sol.ye.', sol.ie.'};
end
