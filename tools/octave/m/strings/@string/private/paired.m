function [a, b] = paired (a, b)
  % Two operands as cell arrays of texts, expanded to one size.
  [a, b] = deal (__optimcompat_texts__ (a), __optimcompat_texts__ (b));
  [i, j] = deal (reshape (1:numel (a), size (a)), reshape (1:numel (b), size (b)));
  both = zeros (size (i + j));
  [a, b] = deal (reshape (a(i + both), size (both)), reshape (b(j + both), size (both)));
end
