"""Kinds of problem on which an unguarded SQP stalls, fails or claims too much. Limits are at their defaults."""

import zlib

import numpy as np
import pytest
from sqp_runs import ON_CIRCLE, in_circle, on_circle, pull, run

from optimcompat.algorithms.sqp.safeguards import Safeguards

SCALES = [1e-8, 1e-4, 1e4, 1e8]
HS71 = [1, 4.743, 3.82115, 1.37941]


def assert_reaches(solution, result, tolerance=1e-4):
    assert result.exitflag > 0
    assert result.x == pytest.approx(solution, abs=tolerance)


def hs71(objective=1.0, rows=(1.0, 1.0), unit=1.0):
    def fun(z):
        x = z / unit
        return objective * (x[0] * x[3] * x[:3].sum() + x[2])

    def nonlcon(z):
        x = z / unit
        return [rows[0] * (25 - x.prod())], [rows[1] * (x @ x - 40)]

    start, options = unit * np.array([1, 5, 5, 1]), {"TypicalX": [min(unit, 1)] * 4}
    result = run(fun, start, lb=[unit] * 4, ub=[5 * unit] * 4, nonlcon=nonlcon, options=options).result
    return result._replace(x=result.x / unit)


def noisy(level):
    return lambda x: pull(x) + level * (zlib.crc32(x.tobytes()) / 2**31 - 1)


def cones(x):
    return [np.hypot(*x[:2]) - 10 - x[2], x[2] - 3 + np.hypot(*x[:2])], []


@pytest.mark.parametrize("scale", SCALES)
def test_a_scaled_objective(scale):
    assert_reaches(HS71, hs71(objective=scale), 2e-3)


@pytest.mark.parametrize("scale", SCALES)
def test_constraints_scaled_against_each_other(scale):
    assert_reaches(HS71, hs71(rows=(scale, 1 / scale)), 2e-3)


@pytest.mark.parametrize("scale", SCALES)
def test_scaled_variables(scale):
    assert_reaches(HS71, hs71(unit=scale), 2e-3)


def test_a_tiny_constraint_is_not_taken_to_hold_everywhere():
    assert_reaches(ON_CIRCLE, run(pull, [2, 1], nonlcon=lambda x: ([], [1e-8 * (x @ x - 1)])).result)


def test_a_steep_slope_against_a_bound_does_not_hide_the_other_variable():
    assert_reaches([0, 1], run(lambda x: 1e8 * x[0] + np.cosh(x[1] - 1), [1, 3], lb=[0, -9]).result, 1e-2)


@pytest.mark.parametrize(
    "nonlcon",
    [
        lambda x: ([], [x @ x - 1, 3.1 * (x @ x - 1)]),
        lambda x: ([], [x @ x - 1, np.exp(x @ x - 1) - 1]),
        lambda x: ([x @ x - 1, -3.1 * (x @ x - 1)], []),
        lambda x: ([x @ x - 1, 3.1 * (x @ x - 1)], [0.7 * x @ x - 0.7]),
    ],
)
def test_dependent_constraints(nonlcon):
    assert_reaches(ON_CIRCLE, run(pull, [0.3, 0.9], nonlcon=nonlcon).result)


def test_a_jacobian_that_vanishes_at_the_start():
    assert_reaches(ON_CIRCLE, run(pull, [0, 0], nonlcon=on_circle).result)


def test_a_start_where_every_gradient_vanishes():
    def outside(x):
        return [1 - x @ x], [], -2 * x[:, None], []

    options = {"SpecifyObjectiveGradient": True, "SpecifyConstraintGradient": True}
    result = run(lambda x: (x @ x, 2 * x), [0, 0], nonlcon=outside, options=options).result
    assert (result.exitflag, result.fval) == pytest.approx((1, 1))


def test_a_cusp_is_reached_but_not_certified():
    def cusp(x):
        return [x[1] - (1 - x[0]) ** 3], []

    result = run(lambda x: (x[0] - 2) ** 2 + x[1] ** 2, [0, 0], lb=[0, 0], nonlcon=cusp).result
    assert (result.exitflag, *result.x) == pytest.approx((2, 1, 0), abs=1e-4)


def test_fixed_variables():
    result = run(pull, [0, 0], lb=[0.6, -9], ub=[0.6, 9], nonlcon=in_circle).result
    assert_reaches([0.6, 0.8], result)
    assert (result.lambda_.lower[0], result.lambda_.upper[0]) == pytest.approx((0, 2.5), abs=1e-4)
    assert run(pull, [0, 0], lb=[1, 2], ub=[1, 2]).result.x.tolist() == [1, 2]


@pytest.mark.parametrize("level", [1e-12, 1e-10, 1e-8, 1e-6])
def test_noise(level):
    assert_reaches([2, 1], run(noisy(level), [0, 0]).result, 1e-2)
    options = {"MaxFunctionEvaluations": 600}
    assert_reaches(ON_CIRCLE, run(noisy(level), [0, 0], nonlcon=in_circle, options=options).result, 1e-2)


def test_a_difference_step_that_the_user_chose_is_never_widened():
    result, rows, visited = run(noisy(1e-6), [0, 0], options={"FiniteDifferenceStepSize": 1e-8})
    visited = visited[: rows[-1].funccount]  # The closing poll takes no differences.
    along_one_axis = abs(visited - result.x)[(visited == result.x).sum(axis=1) == 1]
    assert 0 < along_one_axis.max() < 1e-7
    assert result.exitflag != 1


def test_functions_with_a_restricted_domain():
    assert_reaches([0.1, 0.1], run(lambda x: 10 * x.sum() - np.log(x).sum(), [3, 5]).result)
    assert_reaches([0, 1], run(lambda x: x[0] + np.sqrt(x[0]) + (x[1] - 1) ** 2, [3, 5], lb=[0, -9]).result)
    entropy = run(lambda x: x @ np.log(x), [0.9, 0.05, 0.05], lb=[0] * 3, Aeq=[[1, 1, 1]], beq=[1]).result
    assert_reaches([1 / 3] * 3, entropy)


def test_a_kink_at_the_minimum_still_ends_in_success():
    assert_reaches([1, 2], run(lambda x: abs(x[0] - 1) + abs(x[1] - 2), [0, 0]).result)


@pytest.mark.parametrize(
    ("fun", "constraints"),
    [
        (lambda x: -x @ x, {}),
        (lambda x: -x.sum(), {"A": [[1, -1]], "b": [0]}),
        (lambda x: x[0], {"Aeq": [[1, -3]], "beq": [1]}),
    ],
)
def test_unbounded_problems(fun, constraints):
    result = run(fun, [1, 1], **constraints).result
    assert (result.exitflag, result.fval < -1e20) == (-3, True)


@pytest.mark.parametrize(
    ("x0", "constraints", "least"),
    [
        ([0, 0], {"A": [[1, 0], [-1, 0]], "b": [0, -1]}, 0.5),
        ([0, 0], {"Aeq": [[1, 1], [1, 1]], "beq": [0, 1]}, 0.5),
        ([1, 2], {"Aeq": [[1, 1]], "beq": [3], "lb": [0, 0], "ub": [1, 1]}, 1),
        ([1, 2], {"nonlcon": lambda x: ([], [x @ x + 1])}, 1),
        ([1, 2], {"nonlcon": lambda x: ([x @ x - 1, (x[0] - 3) ** 2 + x[1] ** 2 - 1], [])}, 1.25),
        # From so far away, MATLAB's relative test would tolerate a violation of 500.
        ([1e4, 2e4], {"nonlcon": lambda x: ([x @ x + 0.5], [])}, 0.5),
    ],
)
def test_infeasible_problems_end_near_their_least_violation(x0, constraints, least):
    result = run(pull, x0, **constraints).result
    assert result.exitflag == -2
    assert result.output.constrviolation == pytest.approx(least, rel=0.2)


@pytest.mark.parametrize(
    ("fun", "x0", "nonlcon", "solution"),
    [
        pytest.param(lambda x: x @ x, [2, 1], lambda x: ([], [(x[0] - 1) ** 2]), [1, 0], id="stall by loss of rank"),
        pytest.param(lambda x: 100 * x @ x - x[0] - 100, [0.08, 0.06], on_circle, [1, 0], id="crawl"),
        pytest.param(
            lambda x: 10 * x[0] ** 3 + x[0] * x[1] ** 2 + x[2] * (x[0] ** 2 + x[1] ** 2),
            [-1, -1, -1],
            cones,
            [-6.5, 0, -3.5],
            id="runaway",
        ),
    ],
)
def test_a_rescue_follows_the_unguarded_path_until_that_fails(fun, x0, nonlcon, solution, monkeypatch):
    guarded = run(fun, x0, nonlcon=nonlcon)
    monkeypatch.setattr(Safeguards, "review", lambda _, state, stop, limit: (state, stop or limit))
    unguarded = run(fun, x0, nonlcon=nonlcon)
    assert abs(unguarded.result.x - solution).max() > 0.1
    assert_reaches(solution, guarded.result)
    assert np.array_equal(guarded.visited[:20], unguarded.visited[:20])


def test_a_loosened_step_tolerance_is_a_request_to_stop_early():
    def flat(x):
        return [], [(x[0] - 1) ** 2]

    result = run(lambda x: x @ x, [2, 1], nonlcon=flat, options={"StepTolerance": 1e-4}).result
    assert (result.exitflag, result.x[1]) == pytest.approx((2, 0.167), abs=1e-3)


def test_a_limit_that_cuts_a_fruitless_second_attempt_short_leaves_the_first_verdict():
    def flags(fun, **constraints):
        whole = run(fun, [1, 2.5], **constraints)
        cut = run(fun, [1, 2.5], options={"MaxFunctionEvaluations": whole.rows[-1].funccount - 3}, **constraints)
        assert cut.rows[-1].funccount < whole.rows[-1].funccount
        return whole.result.exitflag, cut.result.exitflag

    assert flags(pull, nonlcon=lambda x: ([x @ x + 1], [])) == (-2, -2)
    assert flags(lambda x: max(pull(x), x @ x)) == (2, 2)


def test_a_stall_on_a_slope_is_a_success_only_at_a_kink():
    assert run(lambda x: abs(x[0] - 1) + (x[1] - 2) ** 2, [3, 3]).result.exitflag == 2
    wrong_gradient = run(lambda x: (pull(x), [1, 3]), [0, 0], options={"SpecifyObjectiveGradient": True}).result
    assert wrong_gradient.exitflag == 0
    assert "supplied derivatives may be wrong" in wrong_gradient.output.message


@pytest.mark.parametrize("constant", [1e8, 1e10])
def test_a_huge_constant_does_not_round_the_gradient_away(constant):
    result = run(lambda x: constant + (x[0] - 2) ** 2 + (x[1] - 1) ** 2, [0, 0], A=[1, 1], b=1).result
    assert_reaches([1, 0], result, 1e-2)


def test_a_dead_end_of_restoration_is_left_by_the_restart():
    # Polak's second minimax problem. Restoration gives up on the steep exponentials, though raising x[10] would do.
    weights, shift = np.array([1e-8, 1, 1, 4, 1, 1, 1, 1, 1, 1]), 2 * np.eye(10)[1]

    def under_top(x):
        with np.errstate(over="ignore"):
            return [np.exp(weights @ (x[:10] + side * shift) ** 2) - x[10] for side in (1, -1)], []

    result = run(
        lambda x: x[10], [100] + [0.1] * 10, nonlcon=under_top, options={"MaxFunctionEvaluations": 3000}
    ).result
    assert result.exitflag > 0
    assert result.fval == pytest.approx(np.exp(4), rel=1e-3)
