function handles = vertcat (varargin)
  handles = optimcompat_graphic (all_ids (varargin));
end
