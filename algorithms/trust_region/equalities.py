"""Linear equalities: dependent rows removed, a feasible start, and projections onto the null space (eq. 5 and 6)."""

from collections.abc import Callable

import numpy as np
import qdldl
from numpy.typing import NDArray
from scipy import linalg, sparse
from scipy.sparse.linalg import splu

from optimcompat.algorithms.arrays import Matrix, Vector, norm, scale_rows

DEPENDENT = 1e-9  # distance of a unit row from the span of the others
SUSPECT_PIVOT = 1e-6  # the square of that distance, below which a Gram matrix cannot be trusted to tell
GRAM_SHIFT = 1e-13  # keeps the pivots of dependent rows off zero


class Equalities:
    """A x = b, kept as independent rows of unit length."""

    def __init__(self, A: Matrix, b: Vector) -> None:
        A = sparse.csr_array(A)
        lengths = np.sqrt(A.multiply(A).sum(axis=1))
        self._row_scales = np.where(lengths > 0, 1 / lengths, 1.0)
        unit_rows = scale_rows(self._row_scales, A)
        self.kept = independent_rows(unit_rows)
        self._A, self._b = unit_rows[self.kept], (self._row_scales * b)[self.kept]
        self._orthogonal = _SaddleSystem(sparse.eye_array(A.shape[1]), self._A)

    def nearest(self, x: Vector) -> Vector:
        """The least-squares step onto the rows that were kept."""
        return x + self._orthogonal.solve(np.zeros(x.size), self._b - self._A @ x)[0]

    def project(self, vector: Vector) -> Vector:
        return self._orthogonal.solve(vector)[0]

    def multipliers(self, gradient: Vector) -> Vector:
        """Least-squares multipliers, zero on the rows that were removed."""
        multipliers = np.zeros(self._row_scales.size)
        multipliers[self.kept] = -self._orthogonal.solve(gradient)[1]
        return multipliers * self._row_scales

    def preconditioner(self, C: Matrix) -> Callable[[Vector], Vector]:
        """r -> s of eq. 6, for a positive definite C."""
        # With a unit diagonal in C and unit rows in A, the pivots can stay where they cause little fill.
        scales = C.diagonal() ** -0.5
        A = self._A @ sparse.diags_array(scales)
        A = scale_rows(A.multiply(A).sum(axis=1) ** -0.5, A)
        try:
            system = _SaddleSystem(sparse.diags_array(scales) @ sparse.csr_array(C) @ sparse.diags_array(scales), A)
        except RuntimeError:  # C spans so many orders of magnitude that the scaled rows are dependent.
            return self.project
        return lambda residual: self.project(scales * system.solve(scales * residual)[0])


class _SaddleSystem:
    """[C Aᵀ; A 0], factorised once."""

    def __init__(self, C: Matrix, A: Matrix) -> None:
        self._m, self._n = A.shape
        self._matrix = sparse.block_array([[C, A.T], [A, None]], format="csc") if self._m else sparse.csc_array(C)
        self._factors = splu(self._matrix, diag_pivot_thresh=0.01)

    def solve(self, top: Vector, bottom: Vector | None = None) -> tuple[Vector, Vector]:
        right = np.concatenate((top, np.zeros(self._m) if bottom is None else bottom))
        solution = self._factors.solve(right)
        solution += self._factors.solve(right - self._matrix @ solution)  # Iterates would drift off A x = b otherwise.
        return solution[: self._n], solution[self._n :]


def independent_rows(A: Matrix) -> NDArray[np.intp]:
    """A largest independent set among sparse rows of unit length.

    The pivots of A Aᵀ clear most rows cheaply. The rest are judged by what the cleared rows leave of them.
    """
    m, n = A.shape
    short_columns = A[:, np.flatnonzero(np.bincount(A.indices, minlength=n) <= max(100, 10 * m**0.5))]
    gram = short_columns @ short_columns.T + GRAM_SHIFT * sparse.eye_array(m)
    _, pivots, order = qdldl.Solver(sparse.csc_matrix(gram)).factors()
    cleared, suspects = np.sort(order[pivots > SUSPECT_PIVOT]), np.sort(order[pivots <= SUSPECT_PIVOT])
    if not suspects.size:
        return cleared
    system = _SaddleSystem(sparse.eye_array(n), A[cleared])
    # One projection of a random blend settles the usual case, in which every suspect is dependent.
    blend = np.random.default_rng(0).uniform(1, 2, suspects.size) @ A[suspects]
    if norm(system.solve(blend)[0]) <= DEPENDENT:
        return cleared
    remainders = {}
    for row in suspects.tolist():
        remainder = system.solve(A[[row]].toarray().ravel())[0]
        if norm(remainder) > DEPENDENT:
            remainders[row] = remainder
    if not remainders:
        return cleared
    R, ranking = linalg.qr(np.column_stack(list(remainders.values())), mode="r", pivoting=True)
    rank = np.count_nonzero(abs(R.diagonal()) > DEPENDENT)
    return np.sort(np.concatenate((cleared, np.array(list(remainders))[ranking[:rank]])))
