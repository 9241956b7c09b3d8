function pool = gcp (varargin)
  pool = parpool ();
  if (nargin > 0)
    pool = [];
  end
end
