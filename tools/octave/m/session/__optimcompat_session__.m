function value = __optimcompat_session__ (name, value)
  % Get or set one fact about this run. The function is locked, so the facts outlive `clear all`.
  mlock ();
  persistent facts = struct ('ahead', {{}}, 'handles', struct (), 'searched', {{}}, ...
                             'figures', '', 'stand_ins', '', 'script', '', 'seed', 0, 'will_draw', false);
  if (nargin > 1)
    facts.(name) = value;
  else
    value = facts.(name);
  end
end
