"""The damped BFGS update."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimcompat.algorithms.bfgs import bfgs_or_reset, damped_bfgs

B = np.array([[2.0, 1], [1, 3]])
S = np.array([1.0, -2])


def test_a_pair_with_enough_curvature_satisfies_the_secant_equation():
    y = np.array([1.0, -4])
    assert damped_bfgs(B, S, y) @ S == pytest.approx(y)


def test_negative_curvature_leaves_a_fifth_of_the_old():
    assert S @ damped_bfgs(B, S, -S) @ S == pytest.approx(0.2 * (S @ B @ S))


@pytest.mark.parametrize(("s", "y"), [(0 * S, S), (S, np.nan * S), (S, np.inf * S), (1e200 * S, S)])
def test_a_useless_pair_changes_nothing(s, y):
    with np.errstate(all="ignore"):
        assert damped_bfgs(B, s, y) is B


@settings(derandomize=True, deadline=None, max_examples=30)
@given(st.integers(0, 10**6))
def test_any_pair_gives_a_new_symmetric_positive_definite_matrix(seed):
    s, y = np.random.default_rng(seed).normal(size=(2, 5))
    old = np.eye(5)
    new = damped_bfgs(old, s, y)
    assert np.array_equal(new, new.T)
    assert np.linalg.eigvalsh(new).min() > 0
    assert np.array_equal(old, np.eye(5))


def test_a_matrix_that_is_singular_along_the_step_is_reset_so_that_the_steps_keep_growing():
    singular, s, gradient = np.array([[1.0, -1], [-1, 1]]), np.array([1e9, 1e9]), np.array([-1.0, -1])
    assert np.linalg.solve(bfgs_or_reset(singular, s, 0 * s, gradient), -gradient) == pytest.approx(5 * s)


def test_a_matrix_that_rounding_made_indefinite_is_not_kept():
    indefinite, s, y = np.diag([1e19, -1e3]), np.array([0, 1e-3]), np.array([0, 2e-3])
    assert bfgs_or_reset(indefinite, s, y, np.ones(2)) == pytest.approx(np.diag([1, 2]))
