function pool = parpool (varargin)
  % Octave runs parfor as for, so the pool is this one process.
  pool = struct ('NumWorkers', 1, 'Connected', true);
end
