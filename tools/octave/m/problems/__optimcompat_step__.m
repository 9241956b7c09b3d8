function result = __optimcompat_step__ (id, step)
  % Store a new step of a computation and return its number; get step ID; or replace it.
  mlock ();
  persistent steps = {};
  if (isstruct (id))
    steps{end+1} = id;
    result = numel (steps);
  elseif (nargin > 1)
    steps{id} = step;
  else
    result = [steps{id}];
  end
end
