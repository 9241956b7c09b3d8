function mustBeText (value)
  demand (ischar (value) || iscellstr (value) || isa (value, 'string'), 'mustBeText', 'text');
end
