function mustBeA (value, classes)
  classes = __optimcompat_texts__ (classes);
  demand (any (isa (value, classes)), 'mustBeA', ['of type ', strjoin(classes, ' or ')]);
end
