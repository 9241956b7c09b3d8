classdef categorical
  % Only as the labels of a chart, which is what most scripts make one for.

  properties
    labels = {};
  end

  methods
    function c = categorical (labels, ~)
      c.labels = __optimcompat_texts__ (labels);
    end

    function c = reordercats (c, ~)
      % Charts keep the order of the labels.
    end

    function labels = cellstr (c)
      labels = c.labels;
    end

    function disp (c)
      printf ('     %s\n', strjoin (c.labels(:)', '     '));
    end
  end
end
