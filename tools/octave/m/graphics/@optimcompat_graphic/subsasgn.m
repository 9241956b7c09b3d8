function handles = subsasgn (handles, index, value, varargin)
  last_dot = find (strcmp ({index.type}, '.'), 1, 'last');
  if (isempty (last_dot))
    ids = double (handles);
    if (isobject (value) || ! isempty (value))
      ids(index.subs{:}) = [double(value)(1:min (end, numel (zeros (size (ids)), index.subs{:}))), ...
                            NaN(isempty (value))];
    else
      ids(index.subs{:}) = [];
    end
    handles = optimcompat_graphic (ids);
    return;
  end
  try
    owner = subsref (handles, index(1:last_dot-1));
    if (last_dot < numel (index))  % as in ax.Position(3) = 0.5
      value = subsasgn (subsref (owner, index(last_dot)), index(last_dot+1:numel (index)), value);
    end
    __optimcompat_draw__ ('set', 0, {owner, index(last_dot).subs, value});
  end
end
