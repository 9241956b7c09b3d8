function handles = optimcompat_graphic (ids = [])
  % An array of stand-in graphics objects, which takes dot notation as MATLAB's do. NaN is a placeholder.
  handles = class (struct ('ids', ids), 'optimcompat_graphic');
end
