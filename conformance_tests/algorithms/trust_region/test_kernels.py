"""The parts of trust-region-reflective, on cases that can be checked by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from optimcompat.algorithms.trust_region.box import Box
from optimcompat.algorithms.trust_region.equalities import Equalities, independent_rows
from optimcompat.algorithms.trust_region.model import Hessian, Model
from optimcompat.algorithms.trust_region.preconditioner import precondition
from optimcompat.algorithms.trust_region.step import Kind, choose_step
from optimcompat.algorithms.trust_region.subspace import Effort, conjugate_gradients, find_subspace, solve_diagonal

EXACT = Effort(bandwidth=0, tolerance=1e-12, max_iterations=100)


@pytest.fixture(autouse=True)
def as_the_solver_runs():
    with np.errstate(all="ignore"):
        yield


def unscaled(H, g):
    H = np.array(H, float)
    return Model(np.ones(len(g)), np.array(g, float), np.zeros(len(g)), Hessian(H, H.__matmul__, H))


def test_the_scaling_is_the_distance_to_the_bound_that_descent_heads_for():
    box = Box(np.array([0, 0, -np.inf, -1e30]), np.array([5, 5, 5, 5.0]))
    distances, curvature = box.scaling(np.full(4, 2.0), np.array([-7, 7, 7, 7.0]))
    assert distances.tolist() == [3, 2, 1, 1]
    assert curvature.tolist() == [7, 7, 0, 0]


def test_the_start_is_strictly_inside():
    lb, ub = np.array([0, 0, 0, 0, 0, -np.inf]), np.array([4, 4, 4, np.inf, 1e9, 2])
    x = Box(lb, ub).start(np.array([3, 4, -1, -1, -1, 9.0]))
    np.testing.assert_allclose(x, [3, 4, 2, 1, 1, 1])
    assert x[1] < 4


entries = st.sampled_from([-3.0, -1e-9, 0.0, 1e-9, 0.5, 40.0])


@given(st.tuples(entries, entries), st.tuples(entries, entries), st.sampled_from([1e-3, 1, 100]))
def test_no_point_of_the_disc_beats_the_two_dimensional_solution(curvatures, slopes, radius):
    curvatures, slopes = np.sort(curvatures), np.array(slopes)
    angles, lengths = np.meshgrid(np.linspace(0, 2 * np.pi, 181), np.linspace(0, radius, 21))
    grid = np.column_stack([(lengths * np.cos(angles)).ravel(), (lengths * np.sin(angles)).ravel()])
    best = (grid @ slopes + grid**2 @ curvatures / 2).min()
    y = solve_diagonal(curvatures, slopes, radius)
    assert np.linalg.norm(y) <= radius * (1 + 1e-9)
    assert y @ slopes + y**2 @ curvatures / 2 <= best + 1e-9 * abs(best)


def test_conjugate_gradients_need_one_iteration_for_each_distinct_eigenvalue():
    diagonal, g = np.repeat([1.0, 4, 9], 5), np.arange(1.0, 16)
    direction = conjugate_gradients(lambda v: diagonal * v, g, np.copy, EXACT)
    assert (direction.convex, direction.iterations) == (True, 3)
    np.testing.assert_allclose(direction.vector, -g / diagonal)


def test_negative_curvature_enters_the_subspace_and_takes_the_step_to_the_edge():
    model = unscaled(np.diag([2, 3, -1]), [1, 1, 0.1])
    subspace = find_subspace(model, None, EXACT)
    assert not subspace.convex
    assert subspace.curvatures[0] < 0
    assert np.linalg.norm(subspace.minimiser(50)) == pytest.approx(50)


def test_a_convex_subspace_holds_the_gradient_and_the_newton_step():
    H, g = np.diag([1.0, 2, 3, 4]) + 0.3, np.array([1.0, -2, 3, 1])
    subspace = find_subspace(unscaled(H, g), None, EXACT)
    np.testing.assert_allclose(subspace.basis.T @ (subspace.basis @ g), g)
    np.testing.assert_allclose(subspace.minimiser(1e3), -np.linalg.solve(H, g))


@pytest.mark.parametrize("storage", [np.array, sparse.csr_array])
def test_the_preconditioner_keeps_the_band_and_is_shifted_only_if_indefinite(storage):
    M = sparse.diags_array([0.5, -1, 4, -1, 0.5], offsets=range(-2, 3), shape=(8, 8)).toarray()
    v = np.arange(8.0)
    np.testing.assert_allclose(precondition(storage(M), 0).solve(v), v / np.linalg.norm(M, axis=0))
    np.testing.assert_allclose(precondition(storage(M), 1).solve(np.triu(np.tril(M, 1), -1) @ v), v, atol=1e-12)
    np.testing.assert_allclose(precondition(storage(M), np.inf).solve(M @ v), v, atol=1e-12)
    shifted = sparse.csr_array(precondition(storage(M - 3.5 * np.eye(8)), np.inf).matrix()).toarray()
    assert np.linalg.eigvalsh(shifted).min() > 0
    assert shifted[0, 2] == 0.5


def test_a_step_that_meets_a_bound_is_reflected_off_it():
    # The Newton step (-1, 3) meets x₁ = 0 at (-0.1, 0.3). Going on along (1, 3) lowers the model much further.
    model, box = unscaled(np.diag([1, 0.5]), [1, -1.5]), Box(np.array([0, -9.0]), np.array([9, 9.0]))
    step = choose_step(model, box, np.array([0.1, 0]), np.array([-1, 3.0]), radius=10)
    assert step.kind is Kind.REFLECTED
    onward = step.scaled / 0.95 - [-0.1, 0.3]
    assert onward[0] > 0
    assert onward[1] == pytest.approx(3 * onward[0])


def test_many_bounds_in_the_way_are_passed_at_once():
    n = 50
    x = np.r_[np.linspace(1e-4, 1e-3, n - 1), 50]
    box = Box(np.zeros(n), np.full(n, np.inf))
    model = unscaled(np.eye(n), np.r_[np.full(n - 1, 0.1), 5])
    step = choose_step(model, box, x, -model.gradient, radius=10)
    assert step.kind is Kind.PROJECTED
    assert step.scaled[-1] == -5
    assert (x + step.scaled > 0).all()


def test_dependent_rows_are_removed_and_nearly_dependent_ones_kept():
    A = np.array([[1, 1, 0, 0], [0, 1, 1, 0], [1, 2, 1, 0], [0, 0, 0, 0], [1e8, 1e8, 0, 0], [1, 1, 0, 1e-6]])
    kept = Equalities(A, np.zeros(6)).kept
    assert len(kept) == np.linalg.matrix_rank(A[kept] / abs(A[kept]).max(axis=1, keepdims=True)) == 3


def test_one_row_of_a_large_network_is_found_redundant():
    n = 3000
    ring = sparse.diags_array([1.0, -1, -1], offsets=[0, 1, 1 - n], shape=(n, n), format="csr")
    assert len(independent_rows(ring / 2**0.5)) == n - 1


def test_the_reduced_preconditioner_solves_equation_6():
    A, C, r = np.array([[1.0, 2, 3, 4], [0, 1, 0, -1]]), np.diag([1.0, 10, 100, 5]) + 0.2, np.array([1.0, -1, 2, 0])
    expected = np.linalg.solve(np.block([[C, A.T], [A, np.zeros((2, 2))]]), np.r_[r, 0, 0])[:4]
    np.testing.assert_allclose(Equalities(A, np.zeros(2)).preconditioner(C)(r), expected)
