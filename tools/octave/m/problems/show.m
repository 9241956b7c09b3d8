function show (problem)
  % An outline only: expressions are kept as steps, not as text.
  if (isobject (problem))
    disp (problem);
    return;
  end
  printf ('  Optimization problem: %s\n', char (problem.ObjectiveSense));
  if (isstruct (problem.Constraints) && numfields (problem.Constraints) > 0)
    printf ('  subject to %s\n', strjoin (fieldnames (problem.Constraints)', ', '));
  end
end
