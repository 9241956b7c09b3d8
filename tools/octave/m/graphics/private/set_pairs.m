function set_pairs (id, inputs)
  % Store the name-value pairs at the end of a call's arguments.
  k = numel (inputs) - 1;
  while (k >= 1 && ischar (inputs{k}) && isvarname (inputs{k}) && ! isnan (id))
    __optimcompat_property__ (id, inputs{k}, inputs{k+1});
    k -= 2;
  end
end
