"""Each part of the described method, seen at work."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from small_problems import rosenbrock

from optimcompat import fmincon
from optimcompat.algorithms.active_set.hessian import halved, shifted
from optimcompat.algorithms.active_set.line_search import next_penalties


def disk(x):
    return x @ x - 1.5, []


def traced(fun, x0, options=(), **problem):
    """The result, and optimValues with x for each row of the table."""
    rows = []

    def keep(x, values, state):
        if state == "iter":
            values.x = x
            rows.append(values)

    options = {"Algorithm": "active-set", "Display": "off", "OutputFcn": keep, **dict(options)}
    return fmincon(fun, x0, **problem, options=options), rows


def test_the_example_of_the_description():
    result, rows = traced(rosenbrock, [-1.9, 2], nonlcon=disk)
    assert result.exitflag > 0
    assert_allclose(result.x, [0.9072, 0.8228], atol=5e-5)
    assert rows[0].procedure == "Infeasible start point"
    assert_allclose(result.grad + 2 * result.lambda_.ineqnonlin * result.x, 0, atol=1e-4)


def test_the_first_stage_halves_only_the_most_negative_products():
    assert_allclose(halved(np.array([-8.0, -1, 3]), np.ones(3)), [-2, -1, 3])


def test_the_second_stage_follows_the_constraints_where_they_help():
    q, s = np.array([-1e-6, -1e-6, 0]), np.ones(3)
    modified = shifted(q, s, np.array([1.0, -1, 1]))
    assert 0 < modified @ s < 3e-6
    assert list(modified[1:]) == list(q[1:])


def test_the_second_stage_moves_every_element_where_they_do_not():
    s = np.array([2.0, -1])
    assert_allclose(shifted(np.zeros(2), s, np.zeros(2)), [1e-7, -1e-7])


def test_negative_curvature_is_announced_and_leaves_the_hessian_definite():
    result, rows = traced(lambda x: np.cos(x[0]) + np.cos(x[1]), [0.1, 0.2], lb=[0, 0], ub=[4, 4])
    assert rows[2].procedure == "Hessian modified twice"
    assert np.linalg.eigvalsh(result.hessian).min() > 0
    assert result.fval == pytest.approx(-2)


def test_a_penalty_jumps_to_its_multiplier_and_decays_by_halves():
    assert_allclose(next_penalties(np.array([1.0, 8, 8]), np.array([5.0, 2, 0])), [5, 5, 4])


def test_steps_are_halved_and_each_trial_is_counted():
    _, rows = traced(rosenbrock, [0, 0], nonlcon=disk)
    trials = 1 - np.log2([row.lssteplength for row in rows[1:]])
    assert trials.max() > 2
    assert_allclose(np.diff([row.funccount for row in rows]), trials + 2)


def test_an_infeasible_subproblem_is_named_and_survived():
    result, rows = traced(lambda x: x, 0.1, nonlcon=lambda x: (4 - x**2, []), lb=0, ub=3)
    assert rows[1].procedure == "infeasible"
    assert result.exitflag > 0
    assert result.x == pytest.approx(2)


def test_redundant_equalities_are_named():
    result, rows = traced(lambda x: x @ x, [3, 0], Aeq=[[1, 1], [2, 2]], beq=[1, 2])
    assert rows[1].procedure == "dependent"
    assert_allclose(result.x, [0.5, 0.5], atol=1e-6)


@pytest.mark.parametrize(
    ("options", "flag"),
    [
        ({"StepTolerance": 0, "FunctionTolerance": 0}, 1),
        ({"StepTolerance": 1e-3, "FunctionTolerance": 0, "OptimalityTolerance": 0}, 4),
        ({"StepTolerance": 0, "FunctionTolerance": 1e-6, "OptimalityTolerance": 0}, 5),
    ],
)
def test_each_tolerance_has_its_own_exit_flag(options, flag):
    result, _ = traced(rosenbrock, [-1.9, 2], options, nonlcon=disk)
    assert result.exitflag == flag
    assert_allclose(result.x, [0.9072, 0.8228], atol=1e-3)


def test_a_step_not_worth_taking_counts_but_costs_nothing():
    result, rows = traced(lambda x: (x - 1) ** 2, 0.2, ub=0.5)
    assert (result.exitflag, result.output.iterations, result.output.funcCount) == (1, 2, 4)
    assert [row.iteration for row in rows] == [0, 1]
    assert_allclose(result.lambda_.upper, [1], rtol=1e-6)


def test_the_step_bound_holds_for_its_duration_and_no_longer():
    options = {"RelLineSrchBnd": 0.1, "RelLineSrchBndDuration": 3, "TypicalX": [2, 2]}
    result, rows = traced(lambda x: (x - 50) @ (x - 50), [0, 10], options)
    points = np.array([row.x for row in rows])
    relative = (abs(np.diff(points, axis=0)) / np.maximum(abs(points[:-1]), 2)).max(axis=1)
    assert_allclose(relative[:3], 0.1)
    assert relative[3] > 1
    assert_allclose(result.x, 50, rtol=1e-6)


def test_the_subproblem_limit_ends_an_infeasible_run():
    problem = {"A": -np.eye(4) - 0.1, "b": [-1, -2, -3, -4]}
    assert traced(lambda x: x @ x, np.zeros(4), {"MaxSQPIter": 1}, **problem)[0].exitflag == -2
    assert traced(lambda x: x @ x, np.zeros(4), **problem)[0].exitflag == 1


@pytest.mark.parametrize(("tolerance", "procedure"), [(1e-6, "overly constrained"), (1e-9, "infeasible")])
def test_the_subproblem_tolerance_is_used(tolerance, procedure):
    _, rows = traced(lambda x: x**2, 5, {"TolConSQP": tolerance}, A=[[1], [-1]], b=[1, -1 - 1e-7])
    assert rows[1].procedure == procedure


def test_limits_and_requests_stop_the_run():
    assert traced(rosenbrock, [-1.2, 1], {"MaxIterations": 3})[0].output.iterations == 3
    limited = traced(rosenbrock, [-1.2, 1], {"MaxFunctionEvaluations": 30})[0]
    assert limited.exitflag == 0
    assert 30 < limited.output.funcCount <= 33
    stopped = traced(rosenbrock, [-1.2, 1], {"OutputFcn": lambda x, values, state: values.iteration == 2})[0]
    assert (stopped.exitflag, stopped.output.iterations) == (-1, 2)
