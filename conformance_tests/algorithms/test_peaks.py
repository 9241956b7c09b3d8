"""Peaks of sampled semi-infinite constraints, and the rows that follow them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from optimcompat.algorithms.problem import Differencing, Problem
from optimcompat.algorithms.semi_infinite import Samples
from optimcompat.algorithms.semi_infinite.peaks import find_peaks, interpolate
from optimcompat.algorithms.semi_infinite.reduction import Reduction


def peaks_of(K):
    K = K.reshape(len(K), -1)
    places, errors = find_peaks(K, most=50)
    return places, interpolate(K, places), errors


def test_three_samples_give_the_vertex_of_their_parabola():
    places, heights, _ = peaks_of(1 - (np.linspace(0, 1, 3) - 0.3) ** 2)
    assert_allclose([places[0, 0], heights[0]], [0.3, 1], atol=1e-7)


def test_a_cubic_is_found_exactly_between_samples():
    w = np.linspace(0, 1, 8)
    places, heights, errors = peaks_of(w - w**3)
    assert_allclose([places[0, 0], heights[0], errors[0]], [3**-0.5, 2 * 3**-1.5, 0], atol=1e-7)


def test_every_peak_is_found_with_an_honest_error_and_ends_count():
    places, heights, errors = peaks_of(np.cos(5 * np.pi * np.linspace(0, 1, 50)))
    assert_allclose(places[:, 0], [0, 0.4, 0.8], atol=1e-3)
    assert_allclose(errors[1:], 1 - heights[1:], rtol=0.1)


def test_a_tilted_peak_over_a_rectangle():
    u, v = np.meshgrid(np.linspace(0, 1, 9) - 0.33, np.linspace(0, 1, 12) - 0.71, indexing="ij")
    places, heights, _ = peaks_of(2 - u**2 - u * v - v**2)
    assert_allclose([*places[0], heights[0]], [0.33, 0.71, 2], atol=1e-6)


@pytest.mark.parametrize(
    "K", [np.array([-1, -1, -1, 0, -0.01, -0.02, -0.03]), np.array([[-9.0], [0], [-0.1]]) - np.linspace(0, 1, 9)]
)
def test_jumps_and_stacked_curves_are_not_overshot(K):
    assert peaks_of(K)[1].max() == pytest.approx(0, abs=1e-12)


def test_a_plateau_is_one_peak():
    assert len(peaks_of(np.zeros((20, 20)))[0]) == 1


def test_multipliers_follow_their_peaks_when_another_appears():
    w = np.linspace(0, 1, 201)

    def sampled(x, intervals):
        K = np.exp(-(((w - 0.7 - x[0] / 50) / 0.1) ** 2)) + x[0] * np.exp(-(((w - 0.2) / 0.1) ** 2))
        return Samples(np.array([-1.0]), np.empty(0), [K[:, None]], intervals)

    none, no_rows, free = np.empty(0), np.empty((0, 1)), np.array([np.inf])
    problem = Problem(
        objective=lambda x, order: (x[0], None, None), constraints=None, x0=np.zeros(1), A=no_rows, b=none,
        Aeq=no_rows, beq=none, lb=-free, ub=free, differencing=Differencing(False, 1e-8, 1.0, 0, np.inf),
    )  # fmt: skip
    model = Reduction(problem, sampled, 1, 1e-6)
    one = model.start()
    two = model.linearise(model.evaluate(np.ones(1)))
    assert [site.trial.detail.rows[0].peaks for site in (one, two)] == [1, 2]
    multipliers = np.zeros(len(one.rows))
    multipliers[:2] = 3, 5  # of the ordinary constraint, and of the peak
    moved = model.reallocated(multipliers, one, two)
    assert list(moved[:3]) == [3, 0, 5]
    assert moved.sum() == 8
