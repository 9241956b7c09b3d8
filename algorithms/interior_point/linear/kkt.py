"""One symmetric system serves for Newton steps, projections and least-squares multipliers alike:

    [ H   Jᵀ ] [dx]   [top   ]
    [ J  -E  ] [dz] = [bottom]

E is diagonal: zero for equalities and positive, the `softness`, for inequalities. This is eq. 38 with the slack
step eliminated. H is a dense or sparse matrix, a vector that stands for a diagonal matrix, or `LowRank`.
"""

from functools import partial

import numpy as np

from optimcompat.algorithms.arrays import Matrix, Vector, dense
from optimcompat.algorithms.interior_point.linear.dense import factor_dense, factor_few_rows
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.linear.jacobian import Jacobian
from optimcompat.algorithms.interior_point.linear.low_rank import LowRank, with_low_rank
from optimcompat.algorithms.interior_point.linear.sparse import SparseSystem
from optimcompat.algorithms.interior_point.linear.threads import MIDDLING, one_blas_thread

SMALL_SYSTEM = 60  # Up to this many rows, structure saves nothing, and a dense factorisation pivots.


class KktSolver:
    """Picks the factorisation that suits the matrices, and keeps the sparse ordering from one call to the next."""

    def __init__(self) -> None:
        self._sparse: SparseSystem | None = None

    def factor(
        self, hessian: Matrix, jacobian: Jacobian, softness: Vector, *, shift: float = 0.0, convex: bool = False
    ) -> Solve | None:
        """Factorise with H + shift·I; None unless the projected Hessian is positive definite.

        `convex` promises that H is positive definite, which saves the test. The result is good until the next call.
        """
        if sum(jacobian.matrix.shape) not in MIDDLING:
            return self._factor(hessian, jacobian, softness, shift, convex)
        with one_blas_thread():
            return self._factor(hessian, jacobian, softness, shift, convex)

    def _factor(
        self, hessian: Matrix, jacobian: Jacobian, softness: Vector, shift: float, convex: bool
    ) -> Solve | None:
        bounds = jacobian.bounds
        if bounds is None:
            return self._factor_rows(hessian, shift or None, jacobian, softness, convex)
        m, n = jacobian.matrix.shape
        general = m - jacobian.equalities
        stiffness = 1 / softness[general:]
        diagonal: Matrix = np.bincount(bounds.variables, stiffness, n) + shift
        solve = self._factor_rows(hessian, diagonal, jacobian, softness[:general], convex)
        return solve and partial(_solve_with_bounds, solve, jacobian, bounds.sign * stiffness, stiffness)

    def _factor_rows(
        self, hessian: Matrix, diagonal: Vector | float | None, jacobian: Jacobian, softness: Vector, convex: bool
    ) -> Solve | None:
        """The system without its bound rows, and with `diagonal` added to H."""
        rows, equalities = jacobian.matrix, jacobian.equalities
        m, n = rows.shape
        if isinstance(hessian, LowRank):
            base = self._factor_rows(np.full(n, hessian.scale), diagonal, jacobian, softness, True)
            return base and with_low_rank(base, hessian, m)
        if isinstance(hessian, np.ndarray) and hessian.ndim == 2:
            return factor_dense(hessian, diagonal, rows, equalities, softness, convex)
        diagonal = np.zeros(n) + (0.0 if diagonal is None else diagonal)
        if isinstance(hessian, np.ndarray):
            hessian, diagonal = None, diagonal + hessian
        rows_are_dense = isinstance(rows, np.ndarray)
        if n + m <= SMALL_SYSTEM or (rows_are_dense and m >= n):
            square = np.zeros((n, n)) if hessian is None else dense(hessian)
            return factor_dense(square, diagonal, rows, equalities, softness, convex)
        if hessian is None and (rows_are_dense or not m):
            return factor_few_rows(diagonal, dense(rows), equalities, softness)
        if self._sparse is None:
            self._sparse = SparseSystem(n, m)
        return self._sparse.factor(hessian, diagonal, rows, softness, convex)


def _solve_with_bounds(
    solve: Solve, jacobian: Jacobian, signed_stiffness: Vector, stiffness: Vector, top: Vector, bottom: Vector
) -> tuple[Vector, Vector]:
    """Bound rows are eliminated into the diagonal of H, and their multipliers recovered afterwards."""
    assert jacobian.bounds is not None
    index, (m, n) = jacobian.bounds.variables, jacobian.matrix.shape
    dx, dz = solve(top + np.bincount(index, signed_stiffness * bottom[m:], n), bottom[:m])
    return dx, np.concatenate((dz, signed_stiffness * dx[index] - stiffness * bottom[m:]))
