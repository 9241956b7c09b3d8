"""The sparse KKT system: LDLᵀ by qdldl, on a pattern and an ordering that are found once."""

import numpy as np
import qdldl
from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector, max_abs
from optimcompat.algorithms.interior_point.linear.factors import Solve


class SparseSystem:
    def __init__(self, n: int, m: int) -> None:
        self.n, self.m = n, m

    def factor(
        self, hessian: Matrix | None, diagonal: Vector, rows: Matrix, softness: Vector, convex: bool
    ) -> Solve | None:
        n, m = self.n, self.m
        H = sparse.diags_array(diagonal) if hessian is None else hessian + sparse.diags_array(diagonal)
        E = np.concatenate((np.zeros(m - softness.size), softness))
        rows = sparse.csr_array(rows)
        K = sparse.block_array([[H, rows.T], [rows, sparse.diags_array(-E)]], format="csc")
        shift = sparse.diags_array(np.concatenate((np.full(n, 1e-10), np.full(m, -1e-10))))
        solver = qdldl.Solver(sparse.csc_matrix(K + shift))
        if not convex and np.count_nonzero(solver.factors()[1] < 0) != m:
            return None

        def solve(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
            right = np.concatenate((top, bottom))
            solution = solver.solve(right)
            for _ in range(5):
                residual = right - K @ solution
                if max_abs(residual) <= 1e-12 * max_abs(right):
                    break
                solution += solver.solve(residual)
            return solution[:n], solution[n:]

        return solve
