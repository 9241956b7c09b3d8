function mustBeTextScalar (value)
  demand (ischar (__optimcompat_text__ (value)), 'mustBeTextScalar', 'one piece of text');
end
