"""Each route through the QP kernel, judged by the KKT conditions."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from optimcompat.algorithms.sqp import qp
from optimcompat.algorithms.sqp.region import Region
from optimcompat.algorithms.sqp.steps import elastic_qp

INF = np.inf


@pytest.fixture(autouse=True)
def _as_the_solver_runs():
    with np.errstate(all="ignore"):
        yield


def region_of(rows, limits, equalities=0, lower=None, upper=None):
    """rows·d <= limits, with equality in the last `equalities` rows."""
    rows, limits = np.array(rows, float), np.array(limits, float)
    n, split = rows.shape[1], len(limits) - equalities
    lower, upper = np.full(n, -INF) if lower is None else lower, np.full(n, INF) if upper is None else upper
    return Region(rows, np.r_[lower, np.full(split, -INF), limits[split:]], np.r_[upper, limits], n + split)


def solved(H, g, region):
    return qp.solve_qp(np.array(H, float), np.array(g, float), region, np.zeros(region.upper.size))


def random_qp(seed, n, inequalities, equalities):
    random = np.random.default_rng(seed)
    root, inside = random.normal(size=(n, n)), random.normal(size=n)
    rows = random.normal(size=(inequalities + equalities, n))
    limits = rows @ inside + np.r_[random.uniform(0.1, 1, inequalities), np.zeros(equalities)]
    lower, upper = inside - random.choice([0.1, 1, INF], n), inside + random.choice([0.1, 1, INF], n)
    return root @ root.T / n + np.eye(n), 5 * random.normal(size=n), region_of(rows, limits, equalities, lower, upper)


def assert_kkt(H, g, region, found):
    step, duals = found
    held = duals != 0
    assert region.excess(step).max() < 1e-9
    assert abs(g + H @ step + duals[: g.size] + duals[g.size :] @ region.jacobian).max() < 1e-8 * abs(g).max()
    assert region.image(step)[held] == pytest.approx(region.binding(duals)[held], abs=1e-9)


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.integers(0, 10**6), st.integers(3, 9), st.integers(0, 8), st.integers(0, 2))
def test_the_dual_and_the_primal_method_find_the_same_kkt_point(seed, n, inequalities, equalities):
    H, g, region = random_qp(seed, n, inequalities, equalities)
    dual = qp.solve_quickly(H, g, region, np.zeros(region.upper.size))
    primal = qp._solve_orthogonally(H, g, region)
    assert_kkt(H, g, region, dual)
    assert primal.step == pytest.approx(dual.step, abs=1e-8)
    assert primal.duals == pytest.approx(dual.duals, abs=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_a_large_problem_is_solved_from_a_neighbours_working_set_without_daqp(seed, monkeypatch):
    H, g, region = random_qp(seed, 90, 8, 5)
    warm = solved(H, g + np.sin(np.arange(90)), region).duals
    monkeypatch.delattr(qp, "daqp")
    found = qp.solve_qp(H, g, region, warm)
    assert not np.array_equal(np.sign(found.duals), np.sign(warm))
    assert_kkt(H, g, region, found)


def test_a_useless_warm_start_changes_nothing():
    H, g, region = random_qp(0, 90, 8, 5)
    everything = np.where(np.isfinite(region.upper), 1.0, 0.0)
    assert qp.solve_qp(H, g, region, everything).step == pytest.approx(solved(H, g, region).step, abs=1e-9)


def test_the_step_lands_exactly_on_active_bounds():
    region = region_of(np.empty((0, 2)), [], lower=[-0.1, -0.7], upper=[0.3, 0.3])
    step, duals = solved([[3, 1], [1, 7]], [-30, 50], region)
    assert step.tolist() == [0.3, -0.7]
    assert duals[0] > 0 > duals[1]


@pytest.mark.parametrize("rows", [1e-12, 1, 1e12])
@pytest.mark.parametrize("objective", [1e-14, 1, 1e14])
def test_scale_changes_only_the_multiplier(rows, objective):
    step, duals = solved(objective * np.eye(2), [-objective, -objective], region_of([[rows, rows]], [rows]))
    assert step == pytest.approx([0.5, 0.5])
    assert duals[2] == pytest.approx(0.5 * objective / rows, rel=1e-9, abs=0)


def test_contradictory_constraints_have_no_solution():
    assert solved(np.eye(2), [1, 1], region_of([[1, 0], [-1, 0]], [0, -1])) is None
    assert solved(np.eye(2), [1, 1], region_of([[1, 1], [2, 2]], [0, 1], equalities=2)) is None


@pytest.mark.parametrize(("second", "equalities"), [([2, 2 + 2e-8], 2), ([-3, -3 - 3e-8], 0), ([-3, -3 + 3e-8], 0)])
def test_a_constraint_repeated_with_noise_still_lets_the_step_slide_along_it(second, equalities):
    step, duals = solved(np.eye(2), [-3, 1], region_of([[1, 1], second], [0, 0], equalities))
    assert step == pytest.approx([2, -2], abs=1e-6)
    assert abs(duals).max() < 10


def test_a_cusp_between_a_constraint_and_a_bound_is_resolved():
    region = region_of([[1e-10, 1]], [1e-15], lower=[-1, 0], upper=[INF, INF])
    assert solved(np.eye(2), [-1, 0], region).step == pytest.approx([1e-5, 0], abs=1e-12)


def test_a_nearly_singular_hessian_does_not_spoil_feasibility():
    turn = np.linalg.qr(np.random.default_rng(1).normal(size=(4, 4)))[0]
    region = region_of(turn.T[:2] + 0.1, [1e-4, 2e-4], equalities=2)
    step, _ = solved(turn @ np.diag([1e-10, 1e-9, 1, 1]) @ turn.T, region.jacobian.sum(axis=0), region)
    assert region.excess(step).max() < 1e-11


def test_an_overflowed_hessian_gives_no_step():
    assert solved([[INF, 0], [0, 1]], [1, 1], region_of([[1, 1]], [-1])) is None


def test_the_elastic_problem_trades_violation_against_its_price():
    # ½d² + 1·u + ½·3u², with u = 5 - d, is least at d = 4, where the multiplier is 1 + 3u.
    step, duals = elastic_qp(np.eye(1), np.zeros(1), region_of([[1]], [5], equalities=1), 1.0, 3.0, np.zeros(2))
    assert (*step, *duals) == pytest.approx((4, 0, -4))
    step, _ = elastic_qp(np.eye(1), np.zeros(1), region_of([[1]], [5], equalities=1), 6.0, 3.0, np.array([0, -4.0]))
    assert step == pytest.approx([5])


def test_fitted_multipliers_balance_the_gradient_but_keep_their_sign():
    region = region_of([[0, 2]], [0], lower=[0, -INF], upper=[INF, INF])
    working = np.array([-1.0, 0, 1])
    assert region.fitted_duals(working, np.array([3.0, -8])) == pytest.approx([-3, 0, 4])
    assert region.fitted_duals(working, np.array([-3.0, -8])) == pytest.approx([0, 0, 4])
