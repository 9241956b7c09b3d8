function r = rmse (forecast, actual, varargin)
  r = rms (forecast - actual, varargin{:});
end
