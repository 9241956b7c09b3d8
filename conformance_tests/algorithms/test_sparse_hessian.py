import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from optimcompat.algorithms.sparse_hessian import HessianDifferences


def estimate(H, pattern, x=None, lb=-np.inf, ub=np.inf):
    """The estimate for the gradient H x, and the points at which that was called."""
    n, visited = H.shape[0], []
    x = np.linspace(-2, 3, n) if x is None else x

    def gradient(point):
        visited.append(point)
        return H @ point

    found = HessianDifferences(pattern, n).estimate(gradient, x, H @ x, np.zeros(n) + lb, np.zeros(n) + ub)
    return found.toarray(), np.array(visited)


@settings(max_examples=25)
@given(st.integers(1, 40), st.floats(0, 0.5), st.integers(0, 1000), st.sampled_from(["whole", "triangle", "none"]))
def test_any_pattern_is_recovered(n, density, seed, given_as):
    rng = np.random.default_rng(seed)
    half = np.triu(rng.normal(size=(n, n)) * (rng.random((n, n)) < density))
    H = half + half.T
    found, _ = estimate(H, {"whole": sparse.csr_array(H), "triangle": half, "none": None}[given_as])
    np.testing.assert_allclose(found, H, atol=1e-5)
    assert np.array_equal(found, found.T)


def test_a_band_costs_as_many_gradients_as_it_has_diagonals():
    H = sparse.diags_array([1.0, -2, 7, -2, 1], offsets=range(-2, 3), shape=(500, 500))
    assert len(estimate(H, H)[1]) == 5


def test_a_full_row_costs_one_gradient_more():
    H = np.diag(np.arange(1.0, 201))
    H[7, :] = H[:, 7] = np.linspace(1, 2, 200)
    found, visited = estimate(H, H)
    assert len(visited) == 2
    np.testing.assert_allclose(found, H, atol=1e-4)


def test_steps_stay_within_the_bounds():
    H = np.array([[2.0, 1, 0], [1, 3, 1], [0, 1, 4]])
    lb, ub = np.array([0, -1, 0]), np.array([1, 0, 1e-8])
    found, visited = estimate(H, H, np.array([1.0, -1, 0]), lb, ub)
    assert ((lb <= visited) & (visited <= ub)).all()
    np.testing.assert_allclose(found, H, atol=1e-5)


def test_a_step_out_of_the_domain_is_taken_the_other_way():
    x, free = np.ones(1), np.full(1, np.inf)
    found = HessianDifferences(None, 1).estimate(lambda x: np.where(x > 1, np.nan, 3 * x), x, 3 * x, -free, free)
    assert found[0, 0] == pytest.approx(3)
