"""The rules that decide MATLAB's path, each on a case that can be worked by hand.

The recorded runs, which try them all together, are replayed in conformance/test_recorded_runs.py.
"""

import numpy as np
import pytest
from small_problems import disk, quiet, rosenbrock

from optimcompat import fmincon
from optimcompat.algorithms.interior_point.barrier import lowered
from optimcompat.algorithms.interior_point.merit import longest_step, relative_step, sufficient_penalty
from optimcompat.algorithms.interior_point.start import shifted_inside
from optimcompat.algorithms.interior_point.state import Controls
from optimcompat.algorithms.settings import InteriorPointSettings


def table(fun, x0, options=None, **constraints):
    rows = []

    def keep(x, values, state):
        if state == "iter":
            rows.append(values)

    return fmincon(fun, x0, **constraints, options=quiet(OutputFcn=keep, **(options or {}))), rows


def test_only_components_on_or_beyond_a_bound_are_moved():
    x = np.array([0.0, -5.0, 7.0, 1e-3, 1.0])
    lb, ub = np.array([0, 0, -np.inf, 0, 0]), np.array([np.inf, 100, 3, 1, 1])
    assert shifted_inside(x, lb, ub) == pytest.approx([0.99, 0.99, 2.01, 1e-3, 0.505])


def test_the_first_step_uses_least_squares_multipliers_with_the_barrier():
    multiplier = (1.98 + 0.1 * 0.99) / (1 + 0.99**2)
    step = -(1.98 - 0.1 / 0.99) / (1 + multiplier / 0.99)
    _, rows = table(lambda x: x**2, 0.0, lb=0)
    assert rows[1].fval == pytest.approx((0.99 + step) ** 2, rel=1e-5)


def test_the_reported_multipliers_stay_until_better_ones_come():
    first = 1.98 / (1 + 0.99**2)
    _, rows = table(lambda x: x**2, 0.0, lb=0)
    assert rows[0].firstorderopt == pytest.approx(0.99 * first, rel=1e-6)
    assert rows[1].firstorderopt == pytest.approx(first - 2 * rows[1].fval ** 0.5, rel=1e-6)


def test_a_violated_constraint_starts_with_the_smallest_slack():
    # With the slack 0.1, the least-squares multiplier of 2 - x <= 0 for the slope 1 is 1/1.01.
    _, rows = table(lambda x: x, 1.995, A=-1, b=-2)
    assert rows[0].firstorderopt == pytest.approx(1 - 1 / 1.01, rel=1e-5)


def test_the_barrier_can_fall_before_the_first_step():
    # Both multipliers start at 0.1, so the step is -(slope + μ/s₂ - μ/s₁)/(1 + 0.1/s₁ + 0.1/s₂).
    _, rows = table(lambda x: 0.01 * x, 2.0, lb=0, ub=6)
    step = -(0.01 + 1e-3 / 4 - 1e-3 / 2) / (1 + 0.1 / 2 + 0.1 / 4)
    assert rows[1].stepsize == pytest.approx(-step, rel=1e-5)


@pytest.mark.parametrize(("age", "expected"), [(0, 1e-3), (2, 1e-3), (3, 0.02)])
def test_a_quickly_solved_barrier_problem_earns_the_fast_factor(age, expected):
    controls = lowered(Controls(0.1, 50.0, 1.0, age), InteriorPointSettings())
    assert (controls.barrier, controls.penalty, controls.barrier_age) == (pytest.approx(expected), 1, 0)


def test_the_barrier_stops_at_a_hundredth_of_the_tolerances():
    assert lowered(Controls(1e-7, 1.0, 1.0), InteriorPointSettings()).barrier == pytest.approx(1e-8)


@pytest.mark.parametrize(("model", "gain", "expected"), [(0.7, 1, 2), (1.47, 1, 3), (7, 1, 10), (-7, 1, 2), (7, 0, 2)])
def test_a_penalty_that_must_rise_does_so_by_at_least_half(model, gain, expected):
    assert sufficient_penalty(2.0, model, gain) == pytest.approx(expected)


def test_a_step_stops_short_of_the_boundary():
    assert longest_step(np.array([3.0, -0.9])) == 1
    assert longest_step(np.array([3.0, -2.0])) == pytest.approx(0.995 / 2)


def test_the_step_test_is_relative_to_each_component():
    assert relative_step(np.array([1.0, -1e-3]), np.array([1e6, 1e-9])) == pytest.approx(1e-3)


def test_four_rejected_trials_give_way_to_a_conjugate_gradient_step():
    _, rows = table(rosenbrock, [0.0, 0.0], nonlcon=disk)
    # The trust region of radius √2 is then halved three times, and two differences follow.
    assert rows[1].funccount == 3 + 4 + 4 + 2
    assert rows[1].stepsize == pytest.approx(2**0.5 / 8)


@pytest.mark.parametrize("limit", [4, 7, 9])
def test_the_evaluation_limit_ends_a_search_which_still_counts_as_an_iteration(limit):
    result, _ = table(rosenbrock, [0.0, 0.0], {"MaxFunctionEvaluations": limit}, nonlcon=disk)
    assert (result.exitflag, result.output.funcCount, result.output.iterations) == (0, limit, 1)
    assert list(result.x) == [0, 0]
