"""The two-phase null-space QP on its own."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from optimcompat.algorithms.active_set import qp
from optimcompat.algorithms.active_set.qp import Status, solve_qp
from optimcompat.algorithms.active_set.working_set import Polyhedron, WorkingSet, solve_definite

pytestmark = pytest.mark.usefixtures("quiet_arithmetic")


@pytest.fixture
def quiet_arithmetic():
    with np.errstate(all="ignore"):
        yield


@pytest.fixture(params=["warm start allowed", "two phases only"])
def either_route(request, monkeypatch):
    if request.param == "two phases only":
        monkeypatch.setattr(qp, "GUESSES", 0)


def region(rows, limits, equalities=0, lower=-np.inf, upper=np.inf):
    rows = np.array(rows, float)
    n = rows.shape[1]
    return Polyhedron(rows, np.array(limits, float), equalities, np.full(n, lower, float), np.full(n, upper, float))


def nearest_to_origin(polyhedron, tolerance=1e-6, limit=100, **more):
    n = polyhedron.lower.size
    return solve_qp(np.eye(n), np.zeros(n), polyhedron, tolerance, limit, **more)


def degenerate_program(seed):
    """Small whole numbers, so that ties, repeated rows and overdetermined vertices are common."""
    random = np.random.default_rng(seed)
    n, m = random.integers(1, 8), random.integers(0, 12)
    equalities = random.integers(0, min(m, n) + 1) if seed % 3 else 0
    rows, inside = random.integers(-2, 3, (m, n)).astype(float), random.integers(-1, 2, n)
    limits = rows @ inside + random.integers(0, 2, m) * (np.arange(m) >= equalities)
    if seed % 5 == 0:
        limits -= random.integers(0, 3, m)
    lower = np.where(random.random(n) < 0.5, inside - random.integers(0, 2, n), -np.inf)
    upper = np.where(random.random(n) < 0.5, inside + random.integers(0, 2, n), np.inf)
    root = random.normal(size=(n, n))
    return (
        root @ root.T + 1e-3 * np.eye(n),
        10 * random.normal(size=n),
        Polyhedron(rows, limits, equalities, lower, upper),
    )


def test_textbook_example(either_route):
    """Nocedal and Wright, example 16.4."""
    polyhedron = region([[-1, 2], [1, 2], [1, -2]], [2, 6, 2], lower=0)
    solution = solve_qp(2 * np.eye(2), np.array([-2.0, -5]), polyhedron, 1e-6, 50)
    assert_allclose(solution.step, [1.4, 1.7])
    assert_allclose(solution.of_rows, [0.8, 0, 0], atol=1e-14)


def test_degenerate_programs_meet_the_kkt_conditions_or_are_infeasible(either_route):
    seen = set()
    for seed in range(150):
        H, c, polyhedron = degenerate_program(seed)
        rows, limits, k, lower, upper, _ = polyhedron
        d, of_rows, of_bounds, status, feasible, *_ = solve_qp(H, c, polyhedron, 1e-6, 300)
        seen.add(status)
        if not feasible:
            assert linprog(0 * c, rows[k:], limits[k:], rows[:k], limits[:k], np.c_[lower, upper]).status == 2
            continue
        slack = limits - rows @ d
        assert np.r_[abs(slack[:k]), -slack[k:], lower - d, d - upper].max() < 1e-9
        assert_allclose(H @ d + c + of_rows @ rows, of_bounds, atol=1e-8)
        assert np.all(of_rows[k:] >= 0)
        assert_allclose(of_rows * slack, 0, atol=1e-7)
        assert_allclose(d[of_bounds > 1e-9], lower[of_bounds > 1e-9], atol=1e-9)
        assert_allclose(d[of_bounds < -1e-9], upper[of_bounds < -1e-9], atol=1e-9)
    assert seen == {Status.SOLVED, Status.DEPENDENT, Status.INFEASIBLE}


def test_an_infeasible_program_steps_to_the_least_distance():
    solution = nearest_to_origin(region([[100], [-1]], [100, -3]))
    assert (solution.status, solution.feasible) == (Status.INFEASIBLE, False)
    assert_allclose(solution.step, [2])


def test_phase_one_keeps_equalities_and_relaxes_bounds():
    assert_allclose(nearest_to_origin(region([[1, 1]], [5], 1, 0, 1)).step, [2.5, 2.5])


@pytest.mark.parametrize(("tolerance", "status"), [(1e-6, Status.OVERLY_CONSTRAINED), (1e-9, Status.INFEASIBLE)])
def test_the_tolerance_separates_overly_constrained_from_infeasible(tolerance, status):
    assert nearest_to_origin(region([[1], [-1]], [1, -1 - 1e-7]), tolerance).status is status


def test_rows_that_differ_only_by_their_error_are_dependent():
    noisy = region([[1, 0], [1, 1e-8]], [1, 1 + 1e-8], 2)
    assert_allclose(nearest_to_origin(noisy).step, [1, 1], rtol=1e-6)
    solution = nearest_to_origin(noisy, row_error=1e-6)
    assert solution.status is Status.DEPENDENT
    assert_allclose(solution.step, [1, 0], atol=1e-7)


def test_a_warm_start_needs_one_iteration_where_a_cold_one_runs_out():
    polyhedron = region(-np.eye(4) - 0.1, [-1, -2, -3, -4])
    solved = nearest_to_origin(polyhedron)
    assert nearest_to_origin(polyhedron, limit=1).status is Status.ITERATION_LIMIT
    warm = nearest_to_origin(polyhedron, limit=1, previous=solved)
    assert warm.status is Status.SOLVED
    assert_allclose(warm.step, solved.step)


def test_the_updated_factorisation_stays_that_of_the_active_rows():
    rows = np.random.default_rng(0).normal(size=(4, 6))
    working = WorkingSet(region(rows, np.zeros(4)), [0, 1], np.zeros(6, np.int8))
    changes = [("add_row", 3), ("hold", 2, 1), ("hold", 5, -1), ("drop_row", 0), ("release", 2), ("add_row", 2)]
    for change, *arguments in changes:
        getattr(working, change)(*arguments)
        assert_allclose(working.Q @ np.triu(working.R), rows[working.active][:, working.free].T, atol=1e-13)
        Z = np.array(working.null_space())
        assert len(Z) == working.free.size - len(working.active)
        assert_allclose(rows[working.active] @ Z.T, 0, atol=1e-13)


def test_a_singular_projected_hessian_still_gives_descent():
    gradient = np.array([1.0, -2])
    step = -solve_definite(np.ones((2, 2)), gradient)
    assert -np.inf < step @ gradient < 0
