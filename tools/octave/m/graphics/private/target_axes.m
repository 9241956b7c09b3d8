function [id, inputs] = target_axes (inputs)
  % The axes that a call acts on, and its other arguments.
  if (! isempty (inputs) && is_object (inputs{1}) ...
      && strcmp (__optimcompat_property__ (double (inputs{1})(1), 'Type'), 'axes'))
    [id, inputs] = deal (double (inputs{1})(1), inputs(2:end));
  else
    id = current_axes ();
  end
end
