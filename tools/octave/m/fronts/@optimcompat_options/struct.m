function values = struct (varargin)
  % struct (options) has every option's value. Octave also comes here for struct ('name', options).
  if (nargin == 1)
    values = __optimcompat_call__ ('options.struct', 1, varargin){1};
  else
    values = builtin ('struct', varargin{:});
  end
end
