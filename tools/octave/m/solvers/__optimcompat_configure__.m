function object = __optimcompat_configure__ (object, inputs)
  % The arguments of a constructor: perhaps another solver to copy from, then names and values.
  names = properties (object)';
  if (! isempty (inputs) && isobject (inputs{1}) && ! isa (inputs{1}, 'string'))
    for name = intersect (names, properties (inputs{1})')
      object.(name{1}) = inputs{1}.(name{1});
    end
    inputs(1) = [];
  end
  inputs(strcmpi (inputs, 'TolX')) = {'XTolerance'};
  inputs(strcmpi (inputs, 'TolFun')) = {'FunctionTolerance'};
  inputs(strcmpi (inputs, 'PlotFcns')) = {'PlotFcn'};
  inputs(strcmpi (inputs, 'OutputFcns')) = {'OutputFcn'};
  [~, given] = __optimcompat_named__ (inputs, 0, 0, names);
  for [value, name] = given
    object.(name) = __optimcompat_text__ (value);
  end
end
