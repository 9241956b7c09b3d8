classdef digraph < __optimcompat_network__
  % A directed graph: digraph (A), digraph (A, names), digraph (s, t), digraph (s, t, weights, names or count)

  methods
    function G = digraph (varargin)
      G = build (G, true, varargin{:});
    end
  end
end
