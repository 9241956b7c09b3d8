function options = optimcompat_options (solver = 'fmincon', explicit = struct ())
  % What optimoptions returns: a solver's name and the options that were set. Python knows the defaults and the rules.
  % It is a class of the older kind because Octave cannot `save` an instance of a classdef.
  options = class (struct ('solver', solver, 'explicit', explicit), 'optimcompat_options');
end
