% Share a flow between two routes whose cost grows with its square. Shows: optimproblem, digraph.
roads = digraph([1 1 2], [2 3 3], [1 4 1]);
flow = optimvar('flow', numedges(roads), 'LowerBound', 0);

problem = optimproblem;
problem.Objective = sum(roads.Edges.Weight .* flow.^2);
problem.Constraints.balance = incidence(roads) * flow == [-3; 0; 3];
start.flow = ones(3, 1);
[solution, cost] = solve(problem, start);
flows = solution.flow
cheapest_route = shortestpath(roads, 1, 3)
