classdef __optimcompat_network__
  % What graph and digraph share. Edges and Nodes are structs of columns, where MATLAB has tables.

  properties
    Edges = struct ('EndNodes', zeros (0, 2));
    Nodes = struct ();
    directed = false;
    count = 0;
    ends = zeros (0, 2);
  end

  methods
    function G = build (G, directed, varargin)
      G.directed = directed;
      inputs = __optimcompat_characters__ (varargin{:});
      flags = inputs(cellfun ('ischar', inputs));
      inputs = [inputs(! cellfun ('ischar', inputs)), {[], [], [], []}];
      if (isempty (inputs{2}) || (iscell (inputs{2}) && ! iscell (inputs{1})))
        [A, nodes] = inputs{1:2};
        [s, t, weights] = find (merge (directed, A, merge (any (strcmp (flags, 'lower')), tril (A), triu (A))));
        [weights, G.count] = deal (merge (islogical (A), [], weights), rows (A));
      else
        [s, t, weights, nodes] = inputs{1:4};
      end
      if (iscell (nodes))
        [G.Nodes.Name, G.count] = deal (nodes(:), numel (nodes));
      elseif (! isempty (nodes))
        G.count = nodes;
      end
      G = addedge (G, s, t, weights);
      if (any (strcmpi (flags, 'omitselfloops')))
        G = with_edges (G, find (diff (G.ends, 1, 2)));
      end
    end

    function G = addedge (G, s, t, weights = [])
      [s, t] = deal (__optimcompat_text__ (s), __optimcompat_text__ (t));
      if (! isnumeric (s))
        names = [cellstr(s)(:), cellstr(t)(:)]';
        if (isfield (G.Nodes, 'Name'))
          names = [G.Nodes.Name; names(:)];
        end
        G.Nodes.Name = unique (names(:), 'stable');
      end
      [s, t] = deal (findnode (G, s), findnode (G, t));
      added = [s + 0 * t, t + 0 * s];
      G.ends = [G.ends; merge(G.directed, added, sort (added, 2))];
      G.count = max ([G.count; added(:)]);
      if (! isempty (weights) || isfield (G.Edges, 'Weight'))
        if (! isfield (G.Edges, 'Weight'))
          G.Edges.Weight = zeros (0, 1);
        end
        G.Edges.Weight = [G.Edges.Weight; weights(:) + zeros(rows (added), 1)];
      end
      G.Edges.EndNodes = G.ends;
      [~, order] = sortrows (G.ends);
      G = with_edges (G, order);
    end

    function G = with_edges (G, chosen)
      G.ends = G.ends(chosen, :);
      G.Edges = structfun (@(column) column(chosen, :), G.Edges, 'UniformOutput', false);
      if (isfield (G.Nodes, 'Name'))
        G.Edges.EndNodes = reshape (G.Nodes.Name(G.ends), [], 2);
      end
    end

    function G = rmedge (G, varargin)
      if (nargin == 3)
        varargin = {findedge(G, varargin{:})};
      end
      G = with_edges (G, setdiff (1:numedges (G), varargin{1}));
    end

    function index = findnode (G, nodes)
      index = __optimcompat_text__ (nodes);
      if (! isnumeric (index))
        [~, index] = ismember (index, G.Nodes.Name);
      end
      index = index(:);
    end

    function [first, second] = findedge (G, s = ':', t)
      if (nargin < 3)
        [first, second] = deal (G.ends(s, 1), G.ends(s, 2));
        return;
      end
      wanted = [findnode(G, s), findnode(G, t)];
      [~, first] = ismember (merge (G.directed, wanted, sort (wanted, 2)), G.ends, 'rows');
    end

    function n = numnodes (G), n = G.count; end
    function m = numedges (G), m = rows (G.ends); end
    function d = degree (G, nodes = 1:G.count),    d = counted (G, G.ends, nodes, nargin); end
    function d = outdegree (G, nodes = 1:G.count), d = counted (G, G.ends(:, 1), nodes, nargin); end
    function d = indegree (G, nodes = 1:G.count),  d = counted (G, G.ends(:, 2), nodes, nargin); end
    function nodes = neighbors (G, node),    nodes = named_like (G, find (adjacency (G)(findnode (G, node), :))', ...
                                                                 node); end
    function nodes = successors (G, node),   nodes = neighbors (G, node); end
    function nodes = predecessors (G, node), nodes = named_like (G, find (adjacency (G)(:, findnode (G, node))), ...
                                                                 node); end
    function L = laplacian (G), L = incidence (G) * incidence (G)'; end

    function d = counted (G, ends, nodes, inputs)
      d = accumarray (ends(:), 1, [G.count, 1])(findnode (G, nodes));
      if (inputs > 1 && isnumeric (nodes))
        d = reshape (d, size (nodes));
      end
    end

    function nodes = named_like (G, nodes, example)
      if (! isnumeric (example))
        nodes = reshape (G.Nodes.Name(nodes), size (nodes));
      end
    end

    function w = edge_weights (G)
      w = ones (numedges (G), 1);
      if (isfield (G.Edges, 'Weight'))
        w = G.Edges.Weight;
      end
    end

    function A = adjacency (G, weights = 1)
      A = sparse (G.ends(:, 1), G.ends(:, 2), merge (isnumeric (weights), weights, edge_weights (G)), G.count, G.count);
      if (! G.directed)
        A += triu (A, 1)';
      end
    end

    function I = incidence (G)
      I = sparse (G.ends, repmat ((1:numedges (G))', 1, 2), repmat ([-1, 1], numedges (G), 1), G.count, numedges (G));
    end

    function [D, next] = distances (G, s = 1:G.count, t = 1:G.count)
      % Floyd (1962). next(i, j) follows i on the way to j.
      D = Inf (G.count);
      [weights, order] = sort (edge_weights (G), 'descend');  % Of parallel edges, the shortest is stored last.
      D(sub2ind (size (D), G.ends(order, 1), G.ends(order, 2))) = weights;
      D = merge (G.directed, D, min (D, D'));
      D(1:G.count+1:end) = 0;
      next = repmat (1:G.count, G.count, 1);
      for k = 1:G.count
        shorter = D(:, k) + D(k, :) < D;
        [D, next] = deal (min (D, D(:, k) + D(k, :)), merge (shorter, repmat (next(:, k), 1, G.count), next));
      end
      if (any (diag (D) < 0))
        error ('MATLAB:graphfun:shortestpath:NegativeCycle', 'The graph has a cycle of negative length.');
      end
      D = D(findnode (G, s), findnode (G, t));
    end

    function [nodes, distance, edges] = shortestpath (G, s, t)
      [distance, next] = distances (G, s, t);
      nodes = findnode (G, s)(isfinite (distance));
      while (! isempty (nodes) && nodes(end) != findnode (G, t))
        nodes(end+1) = next(nodes(end), findnode (G, t));
      end
      edges = findedge (G, nodes(1:end-1), nodes(2:end))';
      nodes = named_like (G, nodes, s);
    end

    function bins = conncomp (G)
      reaches = isfinite (distances (G));
      [~, first] = max (reaches & reaches');
      [~, ~, bins] = unique (first);
      bins = bins(:)';
    end

    function disp (G)
      printf ('  %s with %d nodes and %d edges\n', class (G), G.count, numedges (G));
    end
  end
end
