function handles = horzcat (varargin)
  handles = optimcompat_graphic (all_ids (varargin)');
end
