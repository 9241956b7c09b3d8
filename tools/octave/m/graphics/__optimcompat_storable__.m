function value = __optimcompat_storable__ (value, container)
  % A graphics object in the form that the caller's array, which CONTAINER names, can hold.
  if (isa (value, 'optimcompat_graphic'))
    array = evalin ('caller', container, '{}');
    if (isnumeric (array))
      value = double (value);
    elseif (isstruct (array))  % movie frames
      value = struct ('cdata', value, 'colormap', []);
    end
  end
end
