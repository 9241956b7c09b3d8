"""A multiple of the identity plus a low-rank term, and the KKT system with such a Hessian."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from optimcompat.algorithms.arrays import Dense, Vector
from optimcompat.algorithms.interior_point.linear.factors import Solve


class LowRank(NamedTuple):
    """scale·I - Vᵀ M⁻¹ V, where V is `vectors` and M is `middle`."""

    scale: float
    vectors: Dense
    middle: Dense
    middle_inverse: Dense

    def dot(self, v: Vector) -> Vector:
        return self.scale * v - self.middle_inverse.dot(self.vectors.dot(v)).dot(self.vectors)


def with_low_rank(base: Solve, hessian: LowRank, rows: int) -> Solve | None:
    """From the solver for scale·I, that for the whole Hessian, by the Sherman-Morrison-Woodbury formula."""
    V, zeros = hessian.vectors, np.zeros(rows)
    if not V.shape[0]:
        return base
    X, Z = np.empty(V.shape), np.empty((V.shape[0], rows))
    for i, vector in enumerate(V):
        X[i], Z[i] = base(vector, zeros)
    factors, pivots, singular = lapack.dgetrf(hessian.middle - V.dot(X.T))
    if singular:
        return None

    def solve(top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        dx, dz = base(top, bottom)
        weights = lapack.dgetrs(factors, pivots, V.dot(dx))[0]
        return dx + weights.dot(X), dz + weights.dot(Z)

    return solve
