function failure = MException (identifier, template, varargin)
  % In Octave 7 a caught error is a struct, so this makes one like it.
  inputs = cellfun (@__optimcompat_text__, [{template}, varargin], 'UniformOutput', false);
  failure = struct ('message', sprintf (inputs{:}), 'identifier', char (identifier), 'stack', dbstack (1));
end
