"""Every factorisation of the KKT system, against NumPy's dense solution of the same equations."""

import numpy as np
import pytest
import qdldl
from scipy import sparse
from scipy.linalg import null_space
from threadpoolctl import threadpool_info, threadpool_limits

from optimcompat.algorithms.bfgs import damped_bfgs
from optimcompat.algorithms.interior_point.limited_memory import SecantPairs
from optimcompat.algorithms.interior_point.linear import sparse as sparse_module
from optimcompat.algorithms.interior_point.linear.jacobian import BoundRows, Jacobian
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.linear.projection import Projector
from optimcompat.algorithms.interior_point.linear.threads import one_blas_thread

N = 70
STORAGE = pytest.mark.parametrize("store", [np.asarray, sparse.csr_array], ids=["dense", "sparse"])


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def random_rows(rng, m, n=N):
    return rng.normal(size=(m, n)) * (rng.random((m, n)) < 0.2)


def random_bounds(rng, n=N):
    """Some variables have two bounds, some one and some none."""
    return BoundRows(rng.integers(n, size=n // 2), rng.choice([-1.0, 1.0], n // 2))


def all_rows(rows, bounds):
    return np.vstack([rows, bounds.sign[:, None] * np.eye(rows.shape[1])[bounds.variables]])


def limited_memory(rng, n, memory, updates):
    pairs, curvatures, given = SecantPairs(n, memory), rng.uniform(1, 3, n), []
    for _ in range(updates):
        s = rng.normal(size=n)
        given.append((s, curvatures * s))
        pairs.update(*given[-1])
    return pairs.hessian, given


def as_matrix(hessian, n):
    return np.array([hessian.dot(column) for column in np.eye(n)])


def hessian_of_kind(kind, rng):
    """As the solver takes it, and as an array."""
    if kind == "diagonal":
        diagonal = rng.uniform(1, 2, N)
        return diagonal, np.diag(diagonal)
    if kind == "low rank":
        hessian, _ = limited_memory(rng, N, 3, 5)
        return hessian, as_matrix(hessian, N)
    root = random_rows(rng, N)
    matrix = root.T @ root + np.eye(N)
    return (matrix if kind == "dense" else sparse.csr_array(matrix)), matrix


@STORAGE
@pytest.mark.parametrize("kind", ["dense", "sparse", "diagonal", "low rank"])
@pytest.mark.parametrize(("equalities", "inequalities"), [(0, 0), (2, 1), (30, 10), (3, 250)])
def test_every_form_solves_the_same_system(rng, store, kind, equalities, inequalities):
    (hessian, H), rows, bounds = (
        hessian_of_kind(kind, rng),
        random_rows(rng, equalities + inequalities),
        random_bounds(rng),
    )
    J = all_rows(rows, bounds)
    softness = 10 ** rng.uniform(-3, 3, len(J) - equalities)
    top, bottom = rng.normal(size=N), rng.normal(size=len(J))
    solve = KktSolver().factor(hessian, Jacobian(store(rows), equalities, bounds), softness, convex=True)
    whole = np.block([[H, J.T], [J, -np.diag(np.r_[np.zeros(equalities), softness])]])
    expected = np.linalg.solve(whole, np.r_[top, bottom])
    np.testing.assert_allclose(np.concatenate(solve(top, bottom)), expected, atol=1e-8 * abs(expected).max())


@STORAGE
def test_inertia_judges_the_projected_hessian_and_not_the_whole(rng, store):
    rows = random_rows(rng, 30)
    H = np.diag(np.r_[-np.ones(5), np.ones(N - 5)]) - 3 * rows.T @ rows
    Z = null_space(rows)
    least = np.linalg.eigvalsh(Z.T @ H @ Z)[0]
    assert np.linalg.eigvalsh(H)[0] < least - 1

    def factor(shift):
        return KktSolver().factor(store(H), Jacobian(store(rows), 30, None), np.empty(0), shift=shift)

    assert factor(0.01 - least) is not None
    assert factor(-0.01 - least) is None


@STORAGE
@pytest.mark.parametrize("kind", ["dense", "sparse", "diagonal"])
def test_dependent_equalities_give_the_step_of_the_independent_ones(rng, store, kind):
    (hessian, H), rows = hessian_of_kind(kind, rng), random_rows(rng, 25)
    mixing = np.vstack([np.eye(25), rng.normal(size=(3, 25)), np.zeros(25)])
    top, bottom = rng.normal(size=N), rng.normal(size=25)
    solve = KktSolver().factor(hessian, Jacobian(store(mixing @ rows), 29, None), np.empty(0), convex=True)
    dx, dz = solve(top, mixing @ bottom)
    expected = np.linalg.solve(np.block([[H, rows.T], [rows, np.zeros((25, 25))]]), np.r_[top, bottom])
    np.testing.assert_allclose(np.r_[dx, dz @ mixing], expected, atol=1e-7)


@STORAGE
def test_rows_of_very_different_sizes_are_not_taken_for_dependent(rng, store):
    rows = np.logspace(-8, 8, 10)[:, None] * random_rows(rng, 10)
    bottom = rows @ rng.normal(size=N)
    solve = KktSolver().factor(np.ones(N), Jacobian(store(rows), 10, None), np.empty(0), convex=True)
    np.testing.assert_allclose(rows @ solve(np.zeros(N), bottom)[0], bottom, rtol=1e-8)


def test_the_sparse_ordering_is_found_again_only_for_a_new_entry(rng, monkeypatch):
    analyses, analyse = [], qdldl.Solver
    monkeypatch.setattr(qdldl, "Solver", lambda *args, **keywords: analyses.append(1) or analyse(*args, **keywords))
    solver, rows = KktSolver(), random_rows(rng, 10)
    fewer, more = rows * (abs(rows) > 0.3), rows + np.eye(10, N)
    for matrix, expected in [(rows, 1), (2 * rows, 1), (fewer, 1), (rows, 1), (more, 2), (rows, 2)]:
        solve = solver.factor(np.ones(N), Jacobian(sparse.csr_array(matrix), 10, None), np.empty(0), convex=True)
        np.testing.assert_allclose(matrix @ solve(np.zeros(N), np.ones(10))[0], 1)
        assert len(analyses) == expected


def test_a_pivoting_factorisation_takes_over_where_refinement_fails(rng, monkeypatch):
    # Second differences have a condition number of n², and their projection one of n⁴.
    n = 20_000
    rows = sparse.diags_array([1.0, -2.0, 1.0], offsets=[0, 1, 2], shape=(n - 2, n), format="csr")
    target = rows @ rng.normal(size=n) + 1e-4

    def residual():
        solve = KktSolver().factor(np.ones(n), Jacobian(rows, n - 2, None), np.empty(0), convex=True)
        return abs(rows @ solve(np.zeros(n), target)[0] - target).max()

    assert residual() < 1e-6
    monkeypatch.setattr(sparse_module.SparseSystem, "_factor_with_pivoting", lambda self: False)
    assert residual() > 1e-5


@STORAGE
def test_projections_agree_with_the_pseudoinverse(rng, store):
    rows, bounds = random_rows(rng, 8), random_bounds(rng)
    J = all_rows(rows, bounds)
    slacks = 10 ** rng.uniform(-3, 1, len(J) - 3)
    scaled = np.hstack([J, np.vstack([np.zeros((3, slacks.size)), np.diag(slacks)])])
    projector = Projector(KktSolver(), Jacobian(store(rows), 3, bounds), slacks)
    v, target = rng.normal(size=scaled.shape[1]), rng.normal(size=len(J))
    null_part, multipliers = projector.split(v)
    np.testing.assert_allclose(projector.times(v), scaled @ v, atol=1e-12)
    np.testing.assert_allclose(null_part, v - np.linalg.pinv(scaled) @ scaled @ v, atol=1e-8)
    np.testing.assert_allclose(null_part + scaled.T @ multipliers, v, atol=1e-6)
    np.testing.assert_allclose(projector.shortest(target), np.linalg.pinv(scaled) @ target, rtol=1e-6, atol=1e-7)


@pytest.mark.parametrize(("n", "memory", "updates"), [(8, 3, 2), (8, 3, 8), (8, 1, 3), (2, 10, 15)])
def test_limited_memory_is_bfgs_on_the_newest_pairs(rng, n, memory, updates):
    hessian, given = limited_memory(rng, n, memory, updates)
    s, y = given[-1]
    expected = (s @ y) / (s @ s) * np.eye(n)
    for pair in given[-memory:]:
        expected = damped_bfgs(expected, *pair)
    np.testing.assert_allclose(as_matrix(hessian, n), expected, atol=1e-10)


def test_limited_memory_stays_positive_definite_under_negative_curvature():
    pairs = SecantPairs(2, 5)
    pairs.update(np.array([1.0, 0.0]), np.array([-3.0, 1.0]))
    pairs.update(np.zeros(2), np.ones(2))
    assert np.linalg.eigvalsh(as_matrix(pairs.hessian, 2))[0] > 0


def test_the_blas_thread_limit_is_put_back():
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    with threadpool_limits(2):
        before = threads()
        with one_blas_thread():
            with one_blas_thread():
                pass
            assert 1 in threads()
        assert threads() == before
