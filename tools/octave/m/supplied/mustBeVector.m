function mustBeVector (value, varargin)
  demand (isvector (value) || (nargin > 1 && isempty (value)), 'mustBeVector', 'a vector');
end
