function fun = fcnchk (fun, varargin)
  if (ischar (fun))
    fun = __optimcompat_function__ (fun, sum ([varargin{cellfun('isnumeric', varargin)}]));
  end
end
