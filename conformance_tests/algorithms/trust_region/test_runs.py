"""Whole runs of trust-region-reflective, watched through the public interface."""

import tracemalloc

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import rosen, rosen_der, rosen_hess

from optimcompat import fmincon, optimoptions
from optimcompat.reference_cases import cases


def solve(fun, x0, settings=(), **constraints):
    """The result, and x and optimValues at each iteration."""
    history = []

    def watch(x, values, state):
        if state == "iter":
            history.append((x, values))

    options = optimoptions(
        "fmincon", Algorithm="trust-region-reflective", SpecifyObjectiveGradient=True, Display="off", OutputFcn=watch,
        **dict(settings),
    )  # fmt: skip
    return fmincon(fun, x0, options=options, **constraints), history


def rosenbrock(x):
    return rosen(x), rosen_der(x)


def spring_chain(n):
    """A convex quadratic with a tridiagonal Hessian, which the objective returns."""
    H = sparse.diags_array([-1, 2.01, -1], offsets=[-1, 0, 1], shape=(n, n), format="csr")
    load = np.sin(np.arange(n) / 7) / 10
    return (lambda x: (x @ (H @ x) / 2 - load @ x, H @ x - load, H)), H, load


def test_matlabs_run_is_followed_to_its_final_optimality():
    case = cases()["trr_broyden_banded"]
    output = case.solve().output
    assert output.cgiterations == case.recorded["cgiterations"]
    assert f"{output.firstorderopt:.4f}" == case.recorded["firstorderopt"]


def test_iterates_are_strictly_inside_and_active_bounds_get_multipliers():
    result, history = solve(rosenbrock, [-3, 2], lb=[-2, -2], ub=[0.5, 2])
    assert all(-2 < x[0] < 0.5 and -2 < x[1] < 2 for x, _ in history)
    np.testing.assert_allclose(result.x, [0.5, 0.25], atol=1e-4)
    np.testing.assert_allclose([*result.lambda_.upper, *result.lambda_.lower], [1, 0, 0, 0], atol=1e-2)


def test_a_rejected_step_is_an_iteration_and_quarters_the_radius():
    result, history = solve(lambda x: (np.hypot(1, x[0]), x / np.hypot(1, x[0])), [3.0])
    rows = [values for _, values in history]
    assert [row.stepsize for row in rows[1:3]] == pytest.approx([10, 2.5])
    assert rows[1].fval == rows[0].fval > rows[2].fval
    assert rows[2].cgiterations == 0
    assert result.output.funcCount == result.output.iterations + 1


def test_negative_curvature_leads_away_from_a_saddle():
    def fun(x):
        return x[0] ** 2 + (x[1] ** 2 - 1) ** 2, [2 * x[0], 4 * x[1] * (x[1] ** 2 - 1)]

    result, history = solve(fun, [1e-3, 1e-3])
    assert not history[1][1].positivedefinite
    np.testing.assert_allclose(abs(result.x), [0, 1], atol=1e-4)


def test_a_wider_preconditioner_needs_fewer_cg_iterations():
    fun, H, load = spring_chain(200)
    most = {}
    for name, setting in {"diagonal": {}, "band": {"PrecondBandWidth": 1}, "direct": {"PrecondBandWidth": np.inf},
                          "factorization": {"SubproblemAlgorithm": "factorization"}, "capped": {"MaxPCGIter": 2},
                          "tight": {"TolPCG": 1e-8}}.items():  # fmt: skip
        result, history = solve(fun, np.zeros(200), {"HessianFcn": "objective", **setting})
        assert abs(H @ result.x - load).max() < 1e-2
        most[name] = max(values.cgiterations for _, values in history[1:])
    assert most["tight"] > most["diagonal"] > most["capped"] == 2
    assert most["band"] == most["direct"] == most["factorization"] == 1


def test_the_three_sources_of_the_hessian_give_one_path():
    fun, H, _ = spring_chain(100)
    calls, box = [], {"lb": -np.ones(100), "ub": np.ones(100)}

    def counted(x):
        calls.append(x)
        return fun(x)[:2]

    supplied, _ = solve(fun, np.zeros(100), {"HessianFcn": "objective"}, **box)
    product, _ = solve(fun, np.zeros(100), {"HessianMultiplyFcn": lambda info, Y: info @ Y}, **box)
    differenced, history = solve(counted, np.zeros(100), {"HessPattern": H}, **box)
    np.testing.assert_allclose([product.x, differenced.x], [supplied.x] * 2, atol=1e-5)
    np.testing.assert_allclose(differenced.hessian.toarray(), H.toarray(), atol=1e-6)
    hessians = sum(values.cgiterations > 0 for _, values in history[1:])
    assert len(calls) == differenced.output.funcCount + 3 * hessians


def test_a_product_function_may_be_handed_anything():
    def fun(x):
        return *rosenbrock(x), {"at": x}

    result, _ = solve(fun, np.zeros(4), {"HessianMultiplyFcn": lambda info, Y: rosen_hess(info["at"]) @ Y})
    np.testing.assert_allclose(result.x, 1, atol=1e-2)
    assert result.hessian.keys() == {"at"}


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
def test_equalities_hold_from_the_first_iterate_though_rows_are_dependent(storage):
    A = np.array([[1.0, 1, 1, 1, 1], [1, -1, 0, 0, 0], [2, 0, 1, 1, 1]])
    b = A @ [0.5, 0.4, 0.3, 0.2, 0.1]
    result, history = solve(rosenbrock, np.zeros(5), {"FunctionTolerance": 1e-14}, Aeq=storage(A), beq=b)
    np.testing.assert_allclose(history[0][0], np.linalg.pinv(A) @ b)
    assert max(abs(A @ x - b).max() for x, _ in history) < 1e-13
    np.testing.assert_allclose(A.T @ result.lambda_.eqlin, -rosen_der(result.x), atol=1e-5)
    assert np.count_nonzero(result.lambda_.eqlin) == 2


def test_equalities_that_leave_no_freedom_or_no_point():
    fixed, _ = solve(rosenbrock, [0, 0], Aeq=[[1, 1], [1, -1]], beq=[3, 1])
    assert (fixed.exitflag, fixed.output.iterations) == (1, 0)
    assert solve(rosenbrock, [0, 0, 0], Aeq=[[1, 1, 0], [2, 2, 0]], beq=[1, 3])[0].exitflag == -2


def test_it_retreats_from_an_undefined_point():
    result, history = solve(lambda x: (x[0] - np.emath.log(x[0]), 1 - 1 / x), [8.0])
    assert history[1][1].fval == history[0][1].fval
    assert result.x == pytest.approx(1, abs=1e-3)


@pytest.mark.parametrize("fun", [lambda x: (rosen(x), -rosen_der(x)), lambda x: (x.sum(), [1, 1])])
def test_a_wrong_gradient_or_an_unbounded_objective_is_no_success(fun):
    assert solve(fun, [-1.2, 1])[0].exitflag == 0


def test_an_endless_valley_is_no_success_though_rounding_ends_it():
    H, slope = np.outer([1, 2, 3], [1, 2, 3]) / 7, np.array([1, -0.3, 0.2])
    result, _ = solve(lambda x: (x @ H @ x / 2 + slope @ x, H @ x + slope), [1, 1, 1])
    assert result.fval < -1e8
    assert result.exitflag == 0


@pytest.mark.parametrize(("scale", "offset"), [(1, 1e8), (1e8, 0)])
def test_a_small_relative_change_far_from_a_minimum_does_not_end_the_run(scale, offset):
    result, _ = solve(lambda x: (scale * rosen(x) + offset, scale * rosen_der(x)), [-1.2, 1])
    assert result.exitflag > 0
    np.testing.assert_allclose(result.x, 1, atol=0.03)


@pytest.mark.parametrize(
    ("settings", "flag"),
    [
        ({"OptimalityTolerance": 1e-2}, 1),
        ({"StepTolerance": 1e-2}, 2),
        ({"FunctionTolerance": 1e-3}, 3),
        ({"MaxIterations": 3}, 0),
        ({"MaxFunctionEvaluations": 3}, 0),
    ],
)
def test_each_tolerance_and_limit_ends_the_run_with_its_own_flag(settings, flag):
    never = {"OptimalityTolerance": 0, "StepTolerance": 0, "FunctionTolerance": 0}
    assert solve(lambda x: (x[0] ** 4, 4 * x**3), [2.0], never | settings)[0].exitflag == flag


@pytest.mark.parametrize("constraint", ["bounds", "dense row"])
def test_no_n_by_n_array_is_built(constraint):
    n = 4000
    fun, H, _ = spring_chain(n)
    region = {"lb": -np.ones(n), "ub": np.ones(n)} if constraint == "bounds" else {"Aeq": np.ones((1, n)), "beq": 1}
    tracemalloc.start()
    try:
        result, _ = solve(lambda x: fun(x)[:2], np.zeros(n), {"HessPattern": H, "PrecondBandWidth": 1}, **region)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert result.exitflag > 0
    assert peak < n * n  # bytes: an eighth of one such array
