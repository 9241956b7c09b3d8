classdef graph < __optimcompat_network__
  % An undirected graph: graph (A), graph (A, names), graph (s, t), graph (s, t, weights, names or count)

  methods
    function G = graph (varargin)
      G = build (G, false, varargin{:});
    end
  end
end
