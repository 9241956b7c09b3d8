"""Large problems: sparse stays sparse, and no n-by-n array is built."""

import tracemalloc

import numpy as np
import pytest
from barrier_runs import chain, record_rows, solve
from scipy import sparse
from scipy.optimize import linprog

from optimcompat.algorithms.interior_point.linear.sparse import SparseSystem

N = 1500
PROBLEM = chain(N)
CG = {"SubproblemAlgorithm": "cg"}
CURVATURES = {
    "sparse": {"HessianFcn": PROBLEM.hessian},
    "lbfgs": {"HessianApproximation": "lbfgs"},
    "product": {
        **CG,
        "HessianMultiplyFcn": lambda x, _, v: np.convolve(v, [-1, 3, -1], "same") + 3 * (x - PROBLEM.x) ** 2 * v,
    },
    "differences": {**CG, "HessianApproximation": "finite-difference"},
}
BAND = sparse.diags_array([1.0, -2.0, 1.5], offsets=[0, 1, 2], shape=(N - 2, N), format="csr")[::3]
ROWS = {
    "bounds only": {},
    "dense row": {"Aeq": np.ones((1, N)), "beq": [PROBLEM.x.sum()]},
    "sparse rows": {"A": BAND, "b": BAND @ PROBLEM.x + 0.1},
}


@pytest.mark.parametrize("rows", ROWS)
@pytest.mark.parametrize("curvature", CURVATURES)
def test_memory_is_linear_in_n(curvature, rows):
    tracemalloc.start()
    try:
        result = solve(PROBLEM.fun, PROBLEM.x0, CURVATURES[curvature], **PROBLEM.bounds, **ROWS[rows])
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8 * N * N / 5
    assert result.exitflag == 1
    np.testing.assert_allclose(result.x, PROBLEM.x, atol=2e-3)
    np.testing.assert_allclose(result.lambda_.upper, PROBLEM.upper, atol=5e-3)


def test_a_dense_row_adds_one_row_to_the_sparse_factor(monkeypatch):
    entries, factor = [], SparseSystem.factor

    def counting(self, *given):
        solve = factor(self, *given)
        entries.append(self._ldl.factors()[0].nnz)
        return solve

    monkeypatch.setattr(SparseSystem, "factor", counting)
    solve(PROBLEM.fun, PROBLEM.x0, CURVATURES["sparse"], **PROBLEM.bounds, **ROWS["dense row"])
    assert N < max(entries) <= 2 * N


def test_a_sparse_linear_program_with_repeated_rows():
    cost, target = np.random.default_rng(0).normal(size=N), BAND @ PROBLEM.x / 2
    result = solve(
        lambda x: (cost @ x, cost),
        PROBLEM.x0,
        {"HessianFcn": lambda *_: sparse.csr_array((N, N))},
        Aeq=sparse.vstack([BAND, 3 * BAND[:40]]),
        beq=np.r_[target, 3 * target[:40]],
        **PROBLEM.bounds,
    )
    assert result.exitflag == 1
    assert result.output.iterations < 30  # Hundreds, if rounding makes the inertia look wrong.
    assert result.fval == pytest.approx(linprog(cost, A_eq=BAND, b_eq=target, bounds=(-1, 1)).fun, rel=1e-4)


def test_contradictory_sparse_equalities_end_infeasible_by_way_of_feasibility_mode(monkeypatch):
    problem, band, rows = chain(150), BAND[:49, :150], record_rows(monkeypatch)
    result = solve(
        problem.fun,
        problem.x0,
        {"HessianFcn": problem.hessian},
        Aeq=sparse.vstack([band, band[:1]]),
        beq=np.r_[np.zeros(49), 0.1],
        **problem.bounds,
    )
    assert result.exitflag == -2
    assert any(row.procedure == "feasibility mode" for row in rows)


def test_thousands_of_inequalities_on_few_variables():
    """The best approximation of t⁵ by a quartic misses by the Chebyshev polynomial's 1/16."""
    t = np.cos(np.linspace(0, np.pi, 2001))
    powers, ones, last = np.vander(t, 5), np.ones((t.size, 1)), np.eye(6)[5]
    A = np.block([[powers, -ones], [-powers, -ones]])
    result = solve(lambda x: (x[5], last), np.zeros(6), A=A, b=np.r_[t**5, -(t**5)])
    assert result.fval == pytest.approx(1 / 16, abs=1e-4)
