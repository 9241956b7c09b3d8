"""Scilab's dialect, with Ipopt and with the interior-point algorithm in its place."""

import math
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy import sparse

import optimcompat
from optimcompat import ArgumentError, EvaluationError, OptimWarning, OptionError, OptionWarning
from optimcompat.scilab import fmincon, optimoptions, solver

EXACT = {"SpecifyObjectiveGradient": True, "SpecifyConstraintGradient": True}
# Hock and Schittkowski's problem 71.
START, BOX = [1, 5, 5, 1], {"lb": [1] * 4, "ub": [5] * 4}
SOLUTION = [1, 4.7429996, 3.8211500, 1.3794083]


def cost(x):
    a, b, c, d = x
    return a * d * (a + b + c) + c, np.array([d * (2 * a + b + c), a * d, a * d + 1, a * (a + b + c)])


def limits(x):
    return 25 - np.prod(x), x @ x - 40, -np.prod(x) / x, 2 * x


def cost_hessian(x):
    a, b, c, d = x
    return np.array([[2 * d, d, d, 2 * a + b + c], [d, 0, 0, a], [d, 0, 0, a], [2 * a + b + c, a, a, 0]])


def lagrangian_hessian(x, lambda_):
    product = np.prod(x) / np.outer(x, x) * (1 - np.eye(4))
    return cost_hessian(x) - lambda_.ineqnonlin[0] * product + 2 * lambda_.eqnonlin[0] * np.eye(4)


def chain(x):
    """Its Hessian is tridiagonal, and the entries beside the diagonal are zero until x passes 0.5."""
    past = np.maximum(x[1:] + x[:-1] - 1, 0)
    pulls = np.append(3 * past**2, 0) + np.append(0, 3 * past**2)
    bends = 6 * past
    H = sparse.diags_array([bends, 2 + np.append(bends, 0) + np.append(0, bends), bends], offsets=[-1, 0, 1]).tocsr()
    H.eliminate_zeros()
    return np.sum((x - 2) ** 2) + np.sum(past**3), 2 * (x - 2) + pulls, H


def solve(fun=cost, x0=START, nonlcon=limits, region=BOX, **options):
    return fmincon(fun, x0, **region, nonlcon=nonlcon, options=optimoptions("fmincon", **{"Display": "off"} | options))


@pytest.fixture(params=["ipopt", "stand-in"])
def engine(request, monkeypatch):
    if request.param == "ipopt":
        pytest.importorskip("ipyopt")
    else:
        monkeypatch.setitem(sys.modules, "ipyopt", None)
        monkeypatch.setattr(solver, "_warn_once", lambda: None)
    return request.param


def test_defaults_are_scilabs():
    options = optimoptions("fmincon")
    assert (options.Algorithm, options.FiniteDifferenceType, options.ScaleProblem) == (
        "ipopt",
        "centered",
        "gradient-based",
    )
    assert (options.ConstraintTolerance, options.OptimalityTolerance, options.StepTolerance) == (
        1e-4,
        1e-8,
        10 * 2.0**-52,
    )
    assert (options.HessianApproximation, options.BarrierParamUpdate) == (("lbfgs", 6), "monotone")
    assert optimoptions(options, "MaxIterations", 5).MaxIterations == 5 != options.MaxIterations


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"FiniteDifferenceType": "forward", "OptimalityTolerance": 1e-6},
        {"FiniteDifferenceType": "complexStep"},
        {"HessianApproximation": "bfgs"},
        {"HessianApproximation": ["lbfgs", 2]},
        {"HessianApproximation": "finite-difference", **EXACT},
        {"HessianFcn": lagrangian_hessian, "CheckGradients": True, **EXACT},
        {"BarrierParamUpdate": "adaptive"},
        {"ScaleProblem": "none", "HonorBounds": False},
    ],
    ids=lambda options: "-".join(map(str, options.values()))[:30],
)
def test_every_method_finds_the_solution_its_multipliers_and_the_objectives_hessian(engine, options):
    x, fval, exitflag, output, lambda_, grad, hessian = solve(**options)
    x = x[:, 0]
    assert (exitflag, output.algorithm.startswith("ipopt")) == (1, engine == "ipopt")
    assert x == pytest.approx(SOLUTION, abs=1e-5)
    assert fval == cost(x)[0]
    _, _, gc, gceq = limits(x)
    residual = grad + gc * lambda_.ineqnonlin + gceq * lambda_.eqnonlin - lambda_.lower + lambda_.upper
    assert abs(residual).max() < 1e-4
    assert hessian == pytest.approx(cost_hessian(x), abs=1e-3)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("BarrierParamUpdate", "adaptive"),
        ("InitBarrierParam", 10),
        ("HessianApproximation", "bfgs"),
        ("HessianApproximation", ("lbfgs", 1)),
        ("ScaleProblem", "none"),
        ("OptimalityTolerance", 1e-2),
        ("FiniteDifferenceStepSize", 1e-2),
        ("TypicalX", [1e3] * 4),
    ],
)
def test_options_change_the_run(engine, name, value):
    def steep(x):
        return 100 * cost(x)[0] + np.exp(x[1])

    assert solve(steep, **{name: value}).x.tolist() != solve(steep).x.tolist()


@pytest.mark.parametrize(("scheme", "points"), [("forward", 5), ("centered", 9), ("complexStep", 5)])
def test_each_difference_point_is_counted(engine, scheme, points):
    result = solve(FiniteDifferenceType=scheme, MaxIterations=0, ScaleProblem="none")
    assert (result.exitflag, result.output.iterations, result.output.funcCount) == (0, 0, points)


def test_the_complex_step_is_exact_and_says_when_a_function_cannot_take_it(engine):
    result = solve(FiniteDifferenceType="complexStep")
    assert result.grad == pytest.approx(cost(result.x[:, 0])[1], rel=1e-15)
    with pytest.warns(OptimWarning, match="disagree with centred differences"):
        solve(lambda x: np.linalg.norm(x), FiniteDifferenceType="complexStep", MaxIterations=1)


@pytest.mark.parametrize(("x0", "shape"), [([[0, 0]], (2, 1)), ([[0], [0]], (2, 1)), ([0, 0], (2,)), (0, ())])
def test_x_is_a_column(engine, x0, shape):
    seen = set()
    result = solve(lambda x: seen.add(np.shape(x)) or np.sum((x - 1) ** 2), x0, None, {})
    assert (seen, result.x.shape) == ({shape}, (np.size(x0), 1))


def test_a_problem_struct_may_leave_fields_out(engine, capsys):
    x, fval = fmincon({"objective": lambda x: x @ x, "x0": [3, 3], "Aineq": [-1, -1], "bineq": -2}, nargout=2)
    assert (*x[:, 0], fval) == pytest.approx((1, 1, 2), abs=1e-6)
    assert "Local minimum found" in capsys.readouterr().out


def test_every_evaluation_honours_the_bounds(engine):
    points = []
    solve(lambda x: points.append(x) or cost(x), [0, 9, 5, 1])
    assert np.min(points) >= 1
    assert np.max(points) <= 5


def test_a_fixed_variable_has_a_multiplier(engine):
    result = solve(lambda x: np.sum((x - 1) ** 2), [0, 0], None, {"lb": [3, -9], "ub": [3, 9]})
    assert result.x[:, 0] == pytest.approx([3, 1], abs=1e-6)
    assert result.lambda_.lower[0] - result.lambda_.upper[0] == pytest.approx(4, abs=1e-5)


def test_a_sparse_hessian_may_gain_entries_on_the_way(engine):
    numbers = []
    listener = lambda x, values, state: state == "iter" and numbers.append(values.iteration)  # noqa: E731
    result = solve(
        chain, np.zeros(500), None, {}, SpecifyObjectiveGradient=True, HessianFcn="objective", OutputFcn=listener
    )
    assert (result.exitflag, sparse.issparse(result.hessian)) == (1, True)
    assert abs(chain(result.x[:, 0])[1]).max() < 1e-6
    assert numbers == list(range(result.output.iterations + 1))


def test_a_pattern_saves_gradients(engine):
    def calls(**pattern):
        points = []
        options = {"HessianApproximation": "finite-difference", **EXACT, **pattern}
        assert solve(lambda x: points.append(x) or chain(x), np.zeros(40), None, {}, **options).exitflag == 1
        return len(points)

    assert 4 * calls(HessPattern=chain(np.ones(40))[2] != 0) < calls()


def test_a_large_dense_hessian_is_estimated_only_if_asked_for(engine):
    arguments = (lambda x: (x @ x, 2 * x), np.ones(101), *[[]] * 7, {"Display": "off", **EXACT})
    assert fmincon(*arguments).hessian.size == 0
    assert fmincon(*arguments, nargout=7)[6] == pytest.approx(2 * np.eye(101))


def test_exit_flags(engine):
    assert solve(MaxIterations=2).exitflag == 0
    limited = solve(MaxFunctionEvaluations=20)
    assert (limited.exitflag, "function evaluation limit" in limited.output.message) == (0, True)
    stopped = solve(OutputFcn=lambda x, values, state: values.iteration == 2)
    assert (stopped.exitflag, stopped.output.iterations) == (-1, 2)
    assert solve(nonlcon=lambda x: (x @ x - 1, [])).exitflag == -2
    assert solve(region={"lb": [2] * 4, "ub": [1] * 4}).exitflag == -2
    unbounded = solve(lambda x: -x @ x, [1.0], None, {})
    assert math.isnan(unbounded.exitflag)
    assert "unbounded" in unbounded.output.message


def test_the_table_and_the_output_function_follow_the_iterates(engine, capsys):
    seen = []
    result = solve(Display="iter", OutputFcn=lambda x, values, state: seen.append((state, values.fval - cost(x)[0])))
    assert seen == [("init", 0), *[("iter", 0)] * (result.output.iterations + 1), ("done", 0)]
    assert f"{result.output.iterations:5d}{result.output.funcCount:8d}{result.fval:16.6e}" in capsys.readouterr().out


def test_undefined_values_and_exceptions(engine):
    with np.errstate(all="ignore"):
        assert solve(lambda x: 10 * x - np.log(x), 3.0, None, {}).x == pytest.approx(0.1)
    with pytest.raises(EvaluationError, match="undefined at initial point"):
        solve(lambda x: np.nan)
    with pytest.raises(EvaluationError, match="CheckGradients failed"):
        solve(lambda x: (cost(x)[0], -cost(x)[1]), CheckGradients=True, **EXACT)


@pytest.mark.parametrize("failure", [KeyError, KeyboardInterrupt])
@pytest.mark.parametrize("role", ["fun", "nonlcon", "HessianFcn", "OutputFcn"])
def test_an_exception_from_any_function_ends_the_solve_at_once(engine, role, failure):
    functions = {"fun": cost, "nonlcon": limits, "HessianFcn": lagrangian_hessian, "OutputFcn": lambda *_: False}
    calls = []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == 4:
            raise failure
        return functions[role](*arguments)

    with pytest.raises(failure):
        solve(**functions | {role: failing}, **EXACT)
    assert len(calls) == 4


def test_a_gradient_that_becomes_undefined_is_no_success(engine):
    result = solve(lambda x: (cost(x)[0], cost(x)[1] * (1 if abs(x - SOLUTION).max() > 0.01 else np.nan)), **EXACT)
    assert not result.exitflag > 0


def test_solves_nest_and_run_in_threads(engine):
    def outer(a):
        return solve(lambda x: (x - a) ** 2 + (a - 1) ** 2, 0.0, None, {}).fval

    assert solve(outer, 0.0, None, {}, OptimalityTolerance=1e-5).x == pytest.approx(1, abs=1e-4)
    with ThreadPoolExecutor(4) as pool:
        assert {result.x.tobytes() for result in pool.map(lambda _: solve(), range(8))} == {solve().x.tobytes()}


def test_without_ipopt_there_is_one_warning_and_the_output_says_so(monkeypatch):
    monkeypatch.setitem(sys.modules, "ipyopt", None)
    solver._warn_once.cache_clear()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        algorithms = {solve().output.algorithm for _ in range(2)}
    assert [(warning.category, warning.filename) for warning in caught] == [(OptionWarning, __file__)]
    assert algorithms == {"interior-point (in place of ipopt, which is not installed)"}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"Algorithm": "sqp"}, "it must be 'ipopt'"),
        ({"FiniteDifferenceType": "central"}, "Did you mean 'centered'"),
        ({"ConstraintTolerance": 0}, "a finite number above 0"),
        ({"GradObj": "on"}, "Write 'SpecifyObjectiveGradient'"),
        ({"Dispaly": "off"}, "Did you mean 'Display'"),
        ({"HessianApproximation": "finite-difference"}, "takes differences of exact gradients"),
        ({"HessianFcn": "objective", **EXACT}, "only bounds and linear constraints"),
        ({"HessPattern": np.eye(3)}, "HessPattern must be 4-by-4"),
        (optimcompat.optimoptions("fmincon"), "must come from optimcompat.scilab.optimoptions"),
    ],
)
def test_bad_options_are_refused_even_when_assigned_as_fields(options, words):
    with pytest.raises(OptionError, match=words):
        fmincon(cost, START, nonlcon=limits, options=options)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"Aineq": [1, 1, 1, 1]}, "length of bineq"),
        ({"bineq": 1}, "Aineq is empty"),
        ({"beq": 1}, "Aeq is empty"),
        ({"lb": 0}, "lb must be empty or have 4 entries"),
        ({"x0": np.ones((2, 2))}, "x0 must be a row or a column"),
    ],
)
def test_bad_arguments_are_refused(arguments, words):
    with pytest.raises(ArgumentError, match=words):
        fmincon(cost, **{"x0": START} | arguments)
