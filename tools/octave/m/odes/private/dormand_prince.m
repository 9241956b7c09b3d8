function sol = dormand_prince (fun, span, y, options)
  % Integrate with the 5(4) pair of Dormand and Prince (1980). Step control and the interpolant of order 4 follow
  % Hairer, Norsett and Wanner, Solving Ordinary Differential Equations I, II.4 to II.6.
  % sol.polynomials(:, :, k) are the coefficients of step k in powers of its fraction; see interpolated.m.
  persistent A = [0, 0, 0, 0, 0, 0, 0; 1/5, 0, 0, 0, 0, 0, 0; 3/40, 9/40, 0, 0, 0, 0, 0; 44/45, -56/15, 32/9, 0, 0, ...
                  0, 0;
                  19372/6561, -25360/2187, 64448/6561, -212/729, 0, 0, 0;
                  9017/3168, -355/33, 46732/5247, 49/176, -5103/18656, 0, 0;
                  35/384, 0, 500/1113, 125/192, -2187/6784, 11/84, 0]';
  persistent c = [0, 1/5, 3/10, 4/5, 8/9, 1, 1];
  persistent error_weights = [71/57600; 0; -71/16695; 71/1920; -17253/339200; 22/525; -1/40];
  persistent dense = dense_weights (A(:, 7));
  [t, last] = deal (span(1), span(end));
  direction = sign (last - t);
  k = zeros (numel (y), 7);
  k(:, 1) = checked (fun (t, y), y);
  floor_of_y = options.AbsTol(:) / options.RelTol;
  h = min ([options.InitialStep, options.RelTol^0.2 / norm(k(:, 1) ./ max (abs (y), floor_of_y), Inf)](1), ...
           options.MaxStep);
  [times, values, polynomials] = deal ({t}, {y}, {});
  watch = watcher (options, t, y, span);
  growth = 5;
  while (t != last)
    is_last = 1.05 * h >= abs (last - t);
    step = merge (is_last, last - t, direction * h);
    weights = step * A;
    k(:, 2:7) = 0;
    for j = 2:7
      y_new = y + k * weights(:, j);
      k(:, j) = fun (t + c(j) * step, y_new);
    end
    excess = norm (k * error_weights * step ./ max (max (abs (y), abs (y_new)), floor_of_y), Inf) / options.RelTol;
    h = min (abs (step) * min (growth, max (0.2, 0.8 * excess^-0.2)), options.MaxStep);
    growth = merge (excess <= 1, 5, 1);
    if (excess <= 1)
      polynomials{end+1} = [y, k * dense * step];
      t_new = merge (is_last, last, t + step);
      if (watch.active)
        [watch, t_new, y_new, polynomials{end}] = watched (watch, options, t, t_new, y_new, polynomials{end});
        last = merge (watch.stop, t_new, last);
      end
      times{end+1} = t = t_new;
      values{end+1} = y = y_new;
      k(:, 1) = k(:, 7);
      if (any (y(options.NonNegative) < 0))
        y(options.NonNegative) = max (y(options.NonNegative), 0);
        [values{end}, k(:, 1)] = deal (y, fun (t, y));
      end
    elseif (h <= 16 * eps (t))
      warning ('MATLAB:ode45:IntegrationTolNotMet', ...
               'Failure at t=%e. The tolerances cannot be met with any step size.', t);
      break;
    end
  end
  sol = struct ('x', [times{:}], 'y', [values{:}], 'polynomials', cat (3, polynomials{:}), ...
                'xe', watch.times, 'ye', watch.values, 'ie', watch.which);
end

function weights = dense_weights (b)
  d = [-12715105075/11282082432; 0; 87487479700/32700410799; -10690763975/1880347072; 701980252875/199316789632;
       -1453857185/822651844; 69997945/29380423];
  [first, last] = deal (eye (7)(:, 1), eye (7)(:, 7));
  weights = [first, 3 * b - 2 * first - last + d, first + last - 2 * b - 2 * d, d];
end

function slope = checked (slope, y)
  if (numel (slope) != numel (y))
    error ('MATLAB:odearguments:SizeIC', 'The ODE function returns %d values, but there are %d initial conditions.', ...
           numel (slope), numel (y));
  end
end

function watch = watcher (options, t, y, span)
  watch = struct ('active', ! (isempty (options.Events) && isempty (options.OutputFcn)), 'stop', false, ...
                  'times', [], 'values', [], 'which', [], 'previous', []);
  if (! isempty (options.Events))
    [watch.previous, ~, ~] = feval (options.Events, t, y);
  end
  if (! isempty (options.OutputFcn))
    feval (options.OutputFcn, span([1, end]), y, 'init');
  end
end

function [watch, t_new, y_new, polynomial] = watched (watch, options, t, t_new, y_new, polynomial)
  % Record the events within one step, and cut the step short at the first terminal one.
  if (! isempty (options.Events))
    [now, terminal, direction] = feval (options.Events, t_new, y_new);
    [before, watch.previous] = deal (watch.previous(:), now);
    is_right_way = merge (isempty (direction), 0, direction(:)) .* before <= 0;
    crossed = find (before != 0 & sign (now(:)) != sign (before) & is_right_way)';
    at = @(fraction) polynomial * (fraction .^ (0:4))';
    value_at = @(fraction) nthargout (1, 3, options.Events, t + fraction * (t_new - t), at (fraction));
    [fractions, order] = sort (arrayfun (@(j) crossing (@(fraction) value_at (fraction)(j)), crossed));
    for event = [fractions; crossed(order)]
      [watch.times(end+1), watch.values(:, end+1), watch.which(end+1)] = deal (t + event(1) * (t_new - t), ...
                                                                               at (event(1)), event(2));
      if (terminal(min (event(2), end)))
        [t_new, y_new, watch.stop] = deal (watch.times(end), at (event(1)), true);
        polynomial .*= event(1) .^ (0:4);
        break;
      end
    end
  end
  if (! isempty (options.OutputFcn) && feval (options.OutputFcn, t_new, y_new, ''))
    watch.stop = true;
  end
end

function fraction = crossing (value)
  fraction = 1;
  if (sign (value (0)) != sign (value (1)))  % Rounding can hide a crossing at the very end.
    fraction = fzero (value, [0, 1], struct ('Display', 'off'));
  end
end
