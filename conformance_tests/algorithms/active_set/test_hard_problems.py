"""Problems by kind of difficulty: each is solved, or at least not called solved."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from small_problems import disk, rosenbrock

from optimcompat import fmincon

ON_THE_CIRCLE = [0.78642, 0.61770]
SCALES = [1e-8, 1e-4, 1e4, 1e8]
GRADIENTS = {"SpecifyObjectiveGradient": True, "SpecifyConstraintGradient": True}


def solve(fun, x0, options=(), **problem):
    with np.errstate(all="ignore"):
        return fmincon(fun, x0, **problem, options={"Algorithm": "active-set", "Display": "off", **dict(options)})


def assert_solved(result, x, atol=1e-3):
    assert result.exitflag > 0
    assert_allclose(result.x, x, atol=atol)


def noise(x):
    return np.random.default_rng(np.frombuffer(x.tobytes(), np.uint32)).uniform(-1, 1)


@pytest.mark.parametrize(
    "nonlcon",
    [
        lambda x: ([], [x @ x - 1, 2 * (x @ x - 1), (x @ x) ** 2 - 1]),
        lambda x: ([x @ x - 1, 3 - 3 * (x @ x)], []),
        lambda x: (x @ x - 1, x @ x - 1),
    ],
)
def test_dependent_constraints_do_not_become_a_vertex_through_differencing(nonlcon):
    assert_solved(solve(rosenbrock, [2, 1], nonlcon=nonlcon), ON_THE_CIRCLE)


def test_a_jacobian_that_vanishes_at_the_start_is_left_by_restoration():
    procedures = []
    options = {**GRADIENTS, "OutputFcn": lambda x, values, state: procedures.append(values.procedure)}
    result = solve(lambda x: (x @ [1, 2], [1, 2]), [0, 0], options, nonlcon=lambda x: ([], x @ x - 1, [], 2 * x))
    assert "violation minimized" in procedures
    assert_solved(result, -np.array([1, 2]) / 5**0.5)


def test_a_jacobian_that_loses_rank_at_the_solution():
    cusp = solve(
        lambda x: (x[0] - 2) ** 2 + x[1] ** 2, [0, 0], lb=[0, 0], nonlcon=lambda x: (x[1] - (1 - x[0]) ** 3, [])
    )
    assert_solved(cusp, [1, 0], atol=1e-2)


@pytest.mark.parametrize(("lb", "ub", "x"), [([0.5, -9], [0.5, 9], [0.5, 0.25]), ([0.5, 1], [0.5, 1], [0.5, 1])])
def test_fixed_variables_keep_their_multipliers(lb, ub, x):
    result = solve(rosenbrock, [0, 0], lb=lb, ub=ub)
    assert_solved(result, x)
    assert_allclose(result.lambda_.lower - result.lambda_.upper, result.grad, atol=1e-4)


@pytest.mark.parametrize("scale", SCALES)
def test_a_scaled_objective(scale):
    assert_solved(solve(lambda x: scale * rosenbrock(x), [0, 0], nonlcon=disk), ON_THE_CIRCLE)


@pytest.mark.parametrize("scale", SCALES)
def test_a_scaled_constraint(scale):
    assert_solved(solve(rosenbrock, [0, 0], nonlcon=lambda x: (scale * (x @ x - 1), [])), ON_THE_CIRCLE)


@pytest.mark.parametrize("scale", SCALES)
def test_scaled_variables(scale):
    options = {"TypicalX": [scale, scale]} if scale < 1 else {}  # Only small variables need it, for differences.
    result = solve(lambda x: rosenbrock(x / scale), [scale / 10] * 2, options, nonlcon=lambda x: disk(x / scale))
    assert_solved(result, scale * np.array(ON_THE_CIRCLE), atol=1e-3 * scale)


def test_differences_that_step_over_the_problem_earn_no_success():
    assert solve(lambda x: rosenbrock(x / 1e-8), [1e-9, 1e-9]).exitflag == 0


def test_an_offset_that_swallows_forward_differences():
    assert_solved(solve(lambda x: 1e8 + rosenbrock(x), [0, 0], nonlcon=disk), ON_THE_CIRCLE)


@pytest.mark.parametrize("level", [1e-10, 1e-8, 1e-6])
def test_a_noisy_objective_is_approached_by_wider_differences(level):
    result = solve(lambda x: rosenbrock(x) + level * noise(x), [0, 0], {"MaxFunctionEvaluations": 1000}, nonlcon=disk)
    assert_allclose(result.x, ON_THE_CIRCLE, atol=5e-3)


def test_trial_points_outside_the_domain_are_retreated_from():
    assert_solved(solve(lambda x: 10 * x @ x - np.log(x).sum(), [5, 5]), 20**-0.5)
    assert_solved(solve(lambda x: x @ np.log(x), [0.9, 0.05, 0.05], Aeq=[1, 1, 1], beq=1, lb=[0, 0, 0]), 1 / 3)


def test_a_kink_is_a_minimum_but_a_wrong_gradient_is_not():
    assert_solved(solve(lambda x: np.linalg.norm(x - 1), [3, 2], {"MaxFunctionEvaluations": 1000}), 1)
    for limits in ({}, {"ub": [4, 4]}, {"A": np.eye(2), "b": [4, 4]}):
        assert solve(lambda x: (x @ x, -2 * x), [3, 2], {"SpecifyObjectiveGradient": True}, **limits).exitflag == 0


def test_an_exact_line_minimum_is_not_taken_for_convergence():
    """The first step ends with zero slope, which is MATLAB's test for exit flag 5."""
    result = solve(lambda x: 0.5 * (x[0] - 1) ** 2 + 0.5 * (x[1] - x[0] ** 2) ** 2 - x[0] ** 4 / 2, [0, 0], ub=[1, 9])
    assert_solved(result, [1, 1])


def test_the_maratos_effect_is_cured():
    result = solve(lambda x: 100 * (x @ x - 1) - x[0], [0.08, 0.06], nonlcon=lambda x: ([], x @ x - 1))
    assert_solved(result, [1, 0])


@pytest.mark.parametrize(
    ("fun", "problem"),
    [
        (lambda x: -x.sum(), {"A": [1, -1], "b": 1}),
        (lambda x: -x @ x, {"lb": [0, 0]}),
        (lambda x: -x[0], {"nonlcon": lambda x: (x[0] ** 2 - x[1], [])}),
        (lambda x: np.log(x[0]) + x[1] ** 2, {"lb": [0, -1]}),
    ],
)
def test_unbounded_problems_end_at_a_limit(fun, problem):
    assert solve(fun, [1, 1], **problem).exitflag == 0


@pytest.mark.parametrize(
    "problem",
    [
        {"A": [[1, 1], [-1, -1]], "b": [1, -2]},
        {"Aeq": [[1, 1], [1, 1]], "beq": [1, 2]},
        {"Aeq": [1, 1], "beq": 5, "lb": [0, 0], "ub": [1, 1]},
        {"nonlcon": disk, "lb": [2, 2]},
        {"nonlcon": disk, "A": [-1, -1], "b": -3},
        {"nonlcon": lambda x: ([], x @ x + 1)},
    ],
)
def test_infeasible_problems_are_called_infeasible(problem):
    assert solve(rosenbrock, [0, 0], **problem).exitflag == -2
