function options = __matlab_odeset__ (varargin)
  % Octave's own takes longer than a small integration does, and scripts call it inside their objectives.
  names = {'AbsTol', 'BDF', 'Events', 'InitialSlope', 'InitialStep', 'Jacobian', 'JConstant', 'JPattern', 'Mass', ...
           'MassSingular', 'MaxOrder', 'MaxStep', 'MStateDependence', 'MvPattern', 'NonNegative', 'NormControl', ...
           'OutputFcn', 'OutputSel', 'Refine', 'RelTol', 'Stats', 'Vectorized'};
  options = cell2struct (cell (size (names)), names, 2);
  earlier = find ([cellfun('ischar', varargin) | cellfun('isobject', varargin), true], 1) - 1;
  [sources, given] = __optimcompat_named__ (varargin, earlier, earlier, names);
  for source = sources(cellfun ('isclass', sources, 'struct'))
    for [value, name] = source{1}
      if (! isempty (value))
        options.(name) = value;
      end
    end
  end
  for [value, name] = given
    options.(name) = __optimcompat_text__ (value);
  end
end
