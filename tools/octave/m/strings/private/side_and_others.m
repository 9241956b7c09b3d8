function [side, others] = side_and_others (inputs, side)
  inputs = cellfun (@__optimcompat_text__, inputs, 'UniformOutput', false);
  is_side = cellfun (@(input) any (strcmp (input, {'left', 'right', 'both'})), inputs);
  side = [inputs(is_side), {side}]{1};
  others = inputs(! is_side);
end
