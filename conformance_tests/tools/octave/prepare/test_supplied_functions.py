"""The MATLAB functions that we supply or replace, against SciPy or against values worked out by hand.

Each group is one script. A row is code that leaves its result in `r`, and the value expected.
"""

import numpy as np
import pytest
from scipy import stats
from scipy.interpolate import Akima1DInterpolator
from script_runs import final_workspace, written

pytestmark = pytest.mark.octave

TEXT = [
    ("r = \"a\" + 1.5 + true + 'b';", "a1.5trueb"),
    ('s = ["ab", "c"]; s(end+1) = "d"; r = join(s, "-");', "ab-c-d"),
    ('s = ["ab" "c"; "d" "e"]; r = [size(s), numel(s), strlength(s(1)), s(end) == "e"];', [2, 2, 4, 2, 1]),
    ('r = ""; for s = ["a", "b"], r = r + upper(s); end', "AB"),
    ('s = "b"; switch s, case "a", r = 1; case {"b", "c"}, r = 2; end', 2),
    ('s = "k"; t.(s) = 3; m = containers.Map(); m(s) = 4; r = [t.k, m("k"), isKey(m, s)];', [3, 4, 1]),
    ('s = "a\\\\n%d"; r = sprintf(s, 1);', "a\\n1"),
    ("r = [sprintf('%.1f%', 2), sprintf(' %s', 1.5)];", "2.0 1.500000e+00"),
    ('s = split("a,b", ","); r = strip(" " + s(2)) + pad("c", 2) + replace("xyx", "x", "z");', "bc zyz"),
    ("r = [extractBefore('a_b', '_'), extractAfter('a_b', 2), append('c', 'd')];", "abcd"),
    ('r = join(compose("%d:%d", [1 2; 3 4]));', "1:2 3:4"),
    ('r = [contains("abc", "B", IgnoreCase=true), count("aba", "a"), double("2.5")];', [1, 2, 2.5]),
    ('s = "upper"; r = strcat("a ", feval(s, "b"), join(arrayfun(@(k) "n" + k, 1:2)));', "a Bn1 n2"),
    ('p = inputParser; p.addParameter("a", 1); s = "a"; p.parse(s, 2); r = p.Results.a;', 2),
    ('s = [string.empty; "a", "b"; 1, 2]; r = join(s(:)\', "");', "a1b2"),
    ('s = "k"; t = setfield(struct(s, s), s + 2, 1); r = t.k + t.k2;', "k1"),
    ("try, throw(MException('a:b', 'n=%d', 1)); catch e, r = [e.identifier, e.getReport()]; end", "a:bn=1"),
]
NUMBERS = [
    ("r = [round(pi, 2), round(1250, -2), round(0.012345, 2, 'significant')];", [3.14, 1300, 0.012]),
    ("r = [mean([1 NaN 3], 'omitnan'), std([1 NaN 3], 0, 2, 'omitnan'), max([1 2; 4 3], [], 'all')];", [2, 2**0.5, 4]),
    ("r = [cumsum([1 2 3], 'reverse'), max(reshape(1:8, 2, 2, 2), [], [1 3])];", [6, 5, 3, 6, 8]),
    ("r = cov([1 2 3], [1 2 4]);", np.cov([1, 2, 3], [1, 2, 4])),
    ("[a, b, c] = unique([3 1 3], 'stable'); r = [a, b', c'];", [3, 1, 1, 2, 1, 2, 1]),
    ("r = sortrows([1 2; 3 4], 2, 'descend');", np.array([[3, 4], [1, 2]])),
    ("r = eye(2) + [1 2];", np.array([[2, 2], [1, 3]])),
    ("r = [normcdf(1), normcdf(1, 0, 2, 'upper')];", [stats.norm.cdf(1), stats.norm.sf(0.5)]),
    ("r = [normpdf(1, 2, 3), norminv(0.9, 1, 2)];", [stats.norm.pdf(1, 2, 3), stats.norm.ppf(0.9, 1, 2)]),
    ("r = tinv(0.9, 4);", stats.t.ppf(0.9, 4)),  # from Octave's statistics package, loaded on demand
    ("r = nlparci(2, [-1 0 1], 'Jacobian', [1; 1; 1]);", list(stats.t.interval(0.95, 2, 2, 3**-0.5))),
    ("rng(7); r = rand(1, 3);", np.random.RandomState(7).rand(3)),
    ("r = sort(ceil(4 * lhsdesign(4, 2)));", np.array([[1, 1], [2, 2], [3, 3], [4, 4]])),
    ("r = [interp1([1 2 4], [1 4 8], [1.5 4 5]), interp1([1 2], [1 2], 3, 'linear', 'extrap')];", [2.5, 8, np.nan, 3]),
    ("r = interp1(1:4, [1 4 9 16], 5, 'spline');", 25),
    (
        "r = makima(1:5, [1 4 2 2 7], [1.5 3.5]);",
        Akima1DInterpolator(range(1, 6), [1, 4, 2, 2, 7], method="makima")([1.5, 3.5]),
    ),
    ("F = griddedInterpolant({1:2, 1:3}, [1 2 3; 4 5 6]); r = F([1.5 2], [4 1]);", [5.5, 4]),
    ("[a, b] = maxk([1 NaN 5 3], 2); r = [a, b, mink([4 2 3], 1)];", [5, 3, 3, 4, 2]),
    (
        "r = [normalize([1 2 3]), normalize([1 2 5], 'range'), histcounts([1 2 2 3], 1:3)];",
        [-1, 0, 1, 0, 0.25, 1, 1, 3],
    ),
    ("r = [wrapTo180(270), wrapTo360(720), rms([3 4]), heaviside(0), mag2db(10)];", [-90, 360, 12.5**0.5, 0.5, 20]),
    ("r = pagemtimes(cat(3, [1 2], [3 4]), [1; 1]);", [3, 7]),
]
TABLES = [
    ("x = [1; 2]; T = table(x); T.y = 2 * T.x; T(end+1, :) = {3, 0}; T = sortrows(T, 'y'); r = T.x;", [3, 1, 2]),
    ("T = array2table([1 2; 3 4], 'VariableNames', {'a', 'b'}, 'RowNames', [\"p\" \"q\"]); r = T{'q', 'a'};", 3),
    ("T = struct2table(struct('a', {1, 2, 3})); T(2, :) = []; r = [T.a', height(T(T.a > 1, :))];", [1, 3, 1]),
    ("T = cell2table({1.5, 'a,b'; 2, '=1+1'}); writetable(T, 't.csv'); U = readtable('t.csv'); r = U.Var2{1};", "a,b"),
    (
        "writetable(T, 't.xlsx', Sheet='two'); [n, t] = xlsread('t.xlsx', 'two'); r = [t{end}, num2str(n(1))];",
        "=1+11.5",
    ),
    ("writematrix(magic(3), 'm.xlsx'); r = readmatrix('m.xlsx', 'Range', 'B2:C3');", np.array([[5, 7], [9, 2]])),
    ('x = 5; f = @sin; s = "a"; save kept x f s; clear x s; load kept; r = s + x;', "a5"),
    ("G = graph([1 1 2 3], [2 3 4 4], [1 5 1 1]); [p, d] = shortestpath(G, 1, 3); r = [p, d];", [1, 2, 4, 3, 3]),
]
TIGHT = "odeset('RelTol', 1e-9, 'AbsTol', 1e-12)"
SOLVERS = [
    (f"[t, y] = ode45(@(t, y, a) -a * y, 0:0.5:1, 1, {TIGHT}, 2); r = y;", np.exp([0, -1, -2])),
    (
        f"[y, slope] = deval(ode45(@(t, y) cos(t), [2 0], sin(2), {TIGHT}), 0.3); r = [y, slope];",
        [np.sin(0.3), np.cos(0.3)],
    ),
    ("[~, ~, r] = ode45(@(t, y) [y(2); -10], [0 9], [0 20], odeset('Events', @(t, y) deal(y(1), 1, -1)));", 4),
    (f"r = deval(ode15s(@(t, y) -y, [0 1], [1 2], {TIGHT}), 0.5);", np.exp(-0.5) * np.array([1, 2])),
    ("[~, ~, ~, ~, m] = linprog([-3 -1], [1 1], 4, [], [], [0 0], [3 9]); r = [m.ineqlin, m.upper'];", [1, 2, 0]),
    ("[~, ~, a] = linprog(-1, [], [], [], [], 0); [~, ~, b] = linprog(1, 1, -1, [], [], 0); r = [a, b];", [-3, -2]),
    ("[~, ~, ~, ~, m] = quadprog(eye(2), [0 0], [-1 0], -2, [0 1], 3); r = [m.ineqlin, m.eqlin];", [2, -3]),
    ("[~, ~, r] = quadprog(1, 0, 1, -1, [], [], 0);", -2),
    (
        "[~, ~, flag, ~, ~, H] = fminunc(@(x) deal(x'*x, 2*x), [1; 2], optimset('GradObj', 'on')); r = [flag, H(:)'];",
        [1, 2, 0, 0, 2],
    ),
    ("[~, ~, flag] = fsolve(@(x) x^2 + 1, 1); r = flag > 0;", 0),
    ("r = fsolve(@(X) X.^2 - [1 4; 9 16], ones(2));", np.array([[1, 2], [3, 4]])),
    ("linprog(1, -1, 0, [], [], [], [], optimset('TolFun', 1)); [~, r] = lastwarn;", "optimcompat:optionUnused"),
    ("r = fzero(@(x) x^2 + 1, 1);", np.nan),
    (
        "n = optimvar('n', 2, 'Type', 'integer', 'LowerBound', 0); n.UpperBound = 3;"
        "p = optimproblem('ObjectiveSense', 'max', 'Objective', [2 1] * n); p.Constraints.c = sum(n) <= 4.5;"
        "[s, f] = solve(p); r = [s.n', f];",
        [3, 1, 7],
    ),
]
GRAPHICS = [
    ("h = plot(1:3, [1 2 3; 4 5 6]); h(2).LineWidth = 2; r = [numel(h), h(2).LineWidth];", [2, 2]),
    ("ax = gca; ax.Position(3) = 0.5; p = get(ax, 'Position'); xlim([2 3]); r = [p(3), ax.XLim];", [0.5, 2, 3]),
    ("hs = []; for h = [plot(1), plot(2)], hs(end+1) = h; end; set(hs, 'Color', 'r'); r = get(hs(2), 'Color');", "r"),
    ("f = figure(3); colormap(jet); plot(1:2, 1:3); close(f); r = [f.Number, isvalid(f)];", [3, 0]),
    ("h = histogram([1 2 2], 1:3); r = [h.Values, hist([1 2 3], 3)];", [1, 2, 1, 1, 1]),
    ("v = VideoWriter('a.avi'); open(v); writeVideo(v, getframe(gcf)); close(v); r = isfile('a.avi');", 0),
]


@pytest.mark.parametrize(
    "rows", [TEXT, NUMBERS, TABLES, SOLVERS, GRAPHICS], ids=["text", "numbers", "tables", "solvers", "graphics"]
)
def test_results_are_matlabs(tmp_path, rows):
    lines = [f"clear r\n{code}\nresult{k} = r;" for k, (code, _) in enumerate(rows)]
    workspace = final_workspace(written(tmp_path / "check.m", "\n".join(lines)), tmp_path)
    for k, (code, expected) in enumerate(rows):
        assert workspace[f"result{k}"] == pytest.approx(expected, abs=1e-6, nan_ok=True), code
