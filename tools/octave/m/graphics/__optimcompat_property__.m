function value = __optimcompat_property__ (id, name, value)
  % Get or set a property of a stand-in object. Ids are as MATLAB's numeric handles: the root is 0, a figure has its
  % number and anything else has a fraction. What was never set is [].
  mlock ();
  persistent figures = {};
  persistent others = {};
  name = lower (name);
  is_figure = (id == fix (id));
  k = fix (id) + 1;
  if (nargin > 2 && is_figure)
    figures{k}.(name) = value;
  elseif (nargin > 2)
    others{k}.(name) = value;
  elseif (is_figure && k <= numel (figures) && isfield (figures{k}, name))
    value = figures{k}.(name);
  elseif (! is_figure && k <= numel (others) && isfield (others{k}, name))
    value = others{k}.(name);
  else
    value = [];
  end
end
