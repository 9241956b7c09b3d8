"""Finite differences: where they sample, what they cost and how exact they are."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from optimcompat.algorithms.differences import difference
from optimcompat.algorithms.problem import Differencing


def differenced(function, x, bounds=None, *, central=False, step=1e-3, typical=1.0, least=0.0, most=np.inf):
    """The slopes, the count, and the points that were sampled."""
    x, points = np.array(x, float), []

    def sample(point):
        points.append(point)
        return np.atleast_1d(function(point))

    box = bounds and tuple(np.array(side, float) for side in bounds)
    with np.errstate(all="ignore"):
        scheme = Differencing(central, step, typical, least, most)
        slopes, spent = difference(sample, x, np.atleast_1d(function(x)), box, scheme)
    assert spent == len(points)
    return slopes, np.array(points)


def square(x):
    return x @ x


def test_forward_steps_go_away_from_zero_and_grow_with_x():
    x = [20, -20, 0.5, 0, -0.0]
    _, points = differenced(square, x)
    assert points - x == pytest.approx(np.diag([0.02, -0.02, 1e-3, 1e-3, 1e-3]))


def test_typical_sizes_and_limits_on_the_change_shape_the_steps():
    _, points = differenced(square, [0, 0, 0], typical=np.array([1e-3, 5, 1e3]), least=1e-4, most=0.1)
    assert points.diagonal() == pytest.approx([1e-4, 5e-3, 0.1])


def test_the_result_has_a_row_for_each_variable():
    matrix = np.arange(6.0).reshape(2, 3)
    assert differenced(matrix.dot, [1, 2, 3])[0] == pytest.approx(matrix.T)


def test_a_step_turns_round_at_a_bound_and_shrinks_in_a_narrow_box():
    _, points = differenced(square, [1, 1], ([0, 1 - 1e-5], [1, 1 + 3e-5]))
    assert points.diagonal() - 1 == pytest.approx([-1e-3, 3e-5])


@pytest.mark.parametrize("bounds", [None, ([1, -9], [9, -2]), ([-9, -2.0001], [1, -1.9998])])
def test_central_differences_are_exact_for_a_quadratic_even_at_bounds(bounds):
    slopes, points = differenced(square, [1, -2], bounds, central=True)
    assert slopes.ravel() == pytest.approx([2, -4], rel=1e-9)
    assert len(points) == 4


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.lists(st.floats(-3e-3, 3e-3), min_size=3, max_size=3, unique=True).map(sorted), st.booleans())
@example([-1.1e-4, -1e-4, 2e-4], False)
def test_no_sample_leaves_the_box(ordered, central):
    low, x, high = ordered
    _, points = differenced(square, [x], ([low], [high]), central=central)
    assert ((low <= points) & (points <= high)).all()


@pytest.mark.parametrize("central", [False, True])
def test_a_step_out_of_the_domain_is_retried_on_the_other_side(central):
    slopes, _ = differenced(lambda x: 3 * x[0] + 0 * np.sqrt(1 - x[0]), [1], central=central)
    assert slopes.item() == pytest.approx(3)


def test_a_fixed_variable_gets_its_slope_or_else_zero():
    box = ([2], [2])
    assert differenced(lambda x: 3 * x[0], [2], box)[0].item() == pytest.approx(3)
    assert differenced(lambda x: np.sqrt(-((x[0] - 2) ** 2)), [2], box)[0].item() == 0


def test_a_slope_that_no_step_defines_is_reported_as_undefined():
    assert np.isnan(differenced(lambda x: np.sqrt(-((x[0] - 2) ** 2)), [2])[0].item())
