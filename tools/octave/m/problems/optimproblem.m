function problem = optimproblem (varargin)
  % A problem for `solve`. Set its Objective, and give its Constraints a field for each constraint.
  problem = struct ('Description', '', 'ObjectiveSense', 'minimize', 'Objective', [], 'Constraints', struct ());
  [~, given] = __optimcompat_named__ (varargin, 0, 0, fieldnames (problem)');
  for [value, name] = given
    problem.(name) = __optimcompat_text__ (value);
  end
end
