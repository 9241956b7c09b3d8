function text = pad (text, varargin)
  [side, others] = side_and_others (varargin, 'right');
  width = [others{cellfun('isnumeric', others)}, max(strlength (text)(:))](1);
  filler = [others{cellfun('ischar', others)}, ' '](1);
  share_on_left = struct ('left', 1, 'both', 0.5, 'right', 0).(side);
  text = __optimcompat_like_text__ (@(one) padded (one, max (width - strlength (one), 0), share_on_left, filler), text);
end

function text = padded (text, extra, share_on_left, filler)
  left = floor (share_on_left * extra);
  text = [repmat(filler, 1, left), text, repmat(filler, 1, extra - left)];
end
