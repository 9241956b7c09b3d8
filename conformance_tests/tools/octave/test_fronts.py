"""The .m fronts, as MATLAB code calls them. All cases share one Octave."""

import numpy as np
import pytest
from script_runs import octave_link

import optimcompat
from optimcompat.tools.bridge.errors import ScriptError

pytestmark = pytest.mark.octave

PRELUDE = "q = optimset('Display', 'off'); none = cell(1, 6); o = optimoptions('fmincon', 'Display', 'off');"
VALLEY = "100*(x(2) - x(1)^2)^2 + (1 - x(1))^2"
SLOPE = "[-400*(x(2) - x(1)^2)*x(1) - 2*(1 - x(1)); 200*(x(2) - x(1)^2)]"


@pytest.fixture(scope="module")
def octave():
    """Runs statements, and gives the value that they leave in `v`."""
    with octave_link() as link:

        def run(statements):
            link.call("evalin", 0, "base", f"clear all; {PRELUDE} {statements};")
            return link.call("evalin", 1, "base", "v")[0]

        yield run


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("fminbnd('cos', 3, 4)", np.pi),
        ("fminbnd('@(y) cos(y)', 3, 4)", np.pi),
        ("fminbnd('(t - pi).^2', 0, 4)", np.pi),
        ("fminbnd('(x - P1)^2', 0, 4, [], 1.5)", 1.5),
        ("fminbnd(@(x, m) (x - m('k'))^2, 0, 4, [], containers.Map('k', 3))", 3),
        ("fminbnd(@(a) (fzero(@(x) x - a, 0) - 2)^2, 0, 5)", 2),
        ("fminbnd(@(a) (fmincon(@(x) (x - a)^2, 0, none{:}, [], q) - 2)^2, 0, 5)", 2),
        ("fmincon('x''*x', [3; 4], none{:}, '', q)", [[0], [0]]),
        ("fmincon(inline('(x(1) - a)^2 + x(2)^2', 'x', 'a'), [3 4], none{:}, [], q, 7)", [[7, 0]]),
        ("fmincon(@(X) norm(X - [1 2; 3 4], 'fro')^2, eye(2), none{:}, [], q)", [[1, 2], [3, 4]]),
        ("fmincon(@(x) x'*x, [1; 1], sparse([-1 0]), -1, sparse([0 1]), 2, [], [], [], q)", [[1], [2]]),
        ("fmincon(@(x) x - 2*sqrt(x), 90, none{:}, [], optimset(q, 'Algorithm', 'sqp'))", 1),
        ("fmincon({@(x) (x - 1)^2, @(x) 2*(x - 1)}, 0, none{:}, [], optimset(q, 'GradObj', 'on'))", 1),
        ("fmincon(struct('objective', '(x - 2)^2', 'x0', 0, 'solver', 'fmincon', 'options', o))", 2),
        ("fmincon(@(x) (x - 1)^2, 0, none{:}, [], optimoptions(o, 'UseParallel', true))", 1),
        ("fmincon(@(x) (x - 1)^2 + fclose('all'), 0, none{:}, [], q)", 1),
        ("fmincon(@(x) (x - 1)^2, 0, none{:}, [], optimset(q, 'PlotFcns', @(varargin) error('no') + 1))", 1),
        ("checkGradients(@(x) deal(x'*x, 1, 3*x, 0*x), [1; 2], 'IsConstraint', true)", [[False, True]]),
    ],
)
def test_call_styles(octave, call, expected):
    value = octave(f"v = {call}")
    assert np.shape(value) == np.shape(expected)
    np.testing.assert_allclose(value, expected, atol=1e-4)


@pytest.mark.parametrize("algorithm", ["interior-point", "sqp", "active-set"])
def test_deal_gives_the_very_solve_that_python_gives(octave, algorithm):
    options = {"Display": "off", "Algorithm": algorithm, "GradObj": "on", "GradConstr": "on"}
    pairs = ", ".join(f"'{name}', '{value}'" for name, value in options.items())
    x, output = octave(
        f"[x, ~, ~, output] = fmincon(@(x) deal({VALLEY}, {SLOPE}), [-1; 2], none{{:}}, "
        f"@(x) deal(x(1) - 0.5, [], [1; 0], []), optimset({pairs})); v = {{x, output}}"
    )

    def valley(x):
        bend = x[1] - x[0] ** 2
        return 100 * bend**2 + (1 - x[0]) ** 2, [-400 * bend * x[0] - 2 * (1 - x[0]), 200 * bend]

    ours = optimcompat.fmincon(valley, [-1, 2], nonlcon=lambda x: (x[0] - 0.5, [], [1, 0], []), options=options)
    np.testing.assert_allclose(x.ravel(), ours.x, rtol=1e-9)
    assert (output.iterations, output.funcCount) == (ours.output.iterations, ours.output.funcCount)


def test_outputs_have_matlabs_shapes_and_classes(octave):
    assert octave(
        "[x, f, flag, output, lambda, g, H] = fmincon(@(x) x*x', [1 2], [1 1], -1, [], [], [], [], [], q); "
        "v = isequal({size(x), size(g), size(H), size(lambda.lower), size(lambda.eqlin), class(flag), "
        "class(output.iterations)}, {[1 2], [2 1], [2 2], [2 1], [0 1], 'double', 'double'})"
    )


@pytest.mark.parametrize(
    "statements",
    [
        "o.MaxIter = 7; v = o.MaxIterations == 7 && strcmp(o.Algorithm(1:3), 'int')",
        "p = o; p.Algorithm = 'sqp'; v = p.MaxIterations == 400 && o.MaxIterations == 1000",
        "s.options = o; s.options.TolX = 1; v = s.options.StepTolerance == 1",
        "o.OutputFcn = {@sin}; o.OutputFcn{end+1} = 'cos'; v = o.OutputFcn{2}(0) == 1",
        "o = resetoptions(o, {'Display'}); v = strcmp(o.Display, 'final')",
        "o = optimoptions(@fminunc, o); v = strcmp(o.Display, 'off') && isa(o, 'optim.options.Fminunc')",
        "v = isa(o, 'optim.options.SolverOptions') && ~isstruct(o) && isprop(o, 'TolX') && ~isprop(o, 'Tol')",
        "s = struct(o); v = s.MaxIterations == 1000 && any(strcmp(fieldnames(o), 'Display'))",
        "v = any(strfind(evalc('o'), 'Display: ''off'''))",
        "v = isempty(q.GradObj) && isempty(optimget(q, 'tolx')) && optimget(q, 'TolX', 3) == 3",
        "v = strcmp(optimget(o, 'disp'), 'off') && optimset('fminbnd').TolX == 1e-4",
        "s = optimset('TolX', 1, 'AutoScaling', 'on'); v = s.TolX == 1 && strcmp(s.AutoScaling, 'on')",
        "v = abs(fminsearch(@(x) (x - 1)^2, 0, q) - 1) < 1e-3 && abs(fsolve(@(x) x - 2, 0, q) - 2) < 1e-6",
        "v = any(strfind(evalc('fmincon(@(x) x^2, 1);'), 'Local minimum found'))",
    ],
)
def test_options_and_display(octave, statements):
    assert octave(statements) is True


@pytest.mark.parametrize(
    ("call", "identifier", "words"),
    [
        ("fmincon(@(x) NaN, 0)", "optim:barrier:UsrObjUndefAtX0", "undefined at initial point"),
        ("fmincon(@(x) error('my:own', '100%% %s', 'mine') + 1, 0)", "my:own", "100% mine"),
        ("fminbnd(@(a) fminbnd(@(x) x(2), 0, 1), 0, 1)", "Octave:index-out-of-bounds", "out of bound"),
        ("fmincon(@(x) x^2, 1, none{:}, @(x) x - 1)", "MATLAB:maxlhs", "needs 2 from @(x) x - 1"),
        ("fmincon(@(x) deal(x, x) + 1, 0)", "", "deal: nargin > 1"),
        ("optimoptions('nothing')", "optimlib:optimoptions:InvalidSolver", "Invalid solver"),
        ("o.Dispaly = 'iter'", "optimcompat:option", "Did you mean 'Display'"),
        ("optimset('%s\\n', 1)", "optimcompat:option", "%s"),
        ("fmincon()", "MATLAB:minrhs", "Not enough input"),
        ("[a, b, c, d, e] = fminbnd(@cos, 3, 4)", "MATLAB:TooManyOutputs", "at most 4"),
    ],
)
def test_errors_can_be_caught(octave, call, identifier, words):
    caught = octave(f"try, {call}; catch e, v = {{e.identifier, e.message}}; end")
    assert caught[0] == identifier
    assert words in caught[1]


def test_a_warning_is_octaves_own(octave):
    call = "fmincon(@(x) x*x', [1 1], [], [], [], [], 0, [], [], q)"
    assert octave(f'evalc("{call}"); [~, v] = lastwarn()') == "optimcompat:boundsLength"
    with pytest.raises(ScriptError, match="Length of lower bounds"):
        octave(f"warning('error', 'optimcompat:boundsLength'); {call}")
    assert octave(f"warning('off', 'optimcompat:boundsLength'); v = evalc(\"{call};\")") == ""
