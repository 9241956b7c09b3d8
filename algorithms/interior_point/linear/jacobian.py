"""The Jacobian of all constraints, with bounds kept as indices instead of rows."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from optimcompat.algorithms.arrays import Dense, Matrix, Vector, largest

# Unit rows are dependent when a combination of them is this short: forward differences are good to about 1e-8.
RANK_TOLERANCE = 1e-7


class BoundRows(NamedTuple):
    """Row i is `sign[i]` times the unit vector of variable `variables[i]`."""

    variables: NDArray[np.intp]
    sign: Vector


class Jacobian:
    """The rows of `matrix`, of which the first `equalities` belong to equalities, and below them `bounds`."""

    def __init__(self, matrix: Matrix, equalities: int, bounds: BoundRows | None) -> None:
        self.matrix = matrix
        self.equalities = equalities
        self.bounds = bounds

    def times(self, dx: Vector) -> Vector:
        if self.bounds is None:
            return self.matrix.dot(dx)
        return np.concatenate((self.matrix.dot(dx), self.bounds.sign * dx[self.bounds.variables]))

    def transposed_times(self, z: Vector) -> Vector:
        if self.bounds is None:
            return self._transposed.dot(z) if not isinstance(self.matrix, np.ndarray) else z.dot(self.matrix)
        m, n = self.matrix.shape
        return self._transposed.dot(z[:m]) + np.bincount(self.bounds.variables, self.bounds.sign * z[m:], n)

    @cached_property
    def _transposed(self) -> Matrix:
        return self.matrix.T


def independent_combinations(rows: Dense) -> Dense | None:
    """Orthonormal columns that span the range of `rows`, or None if the rows are independent."""
    if not np.count_nonzero(rows):
        return np.empty((rows.shape[0], 0))
    if rows.shape[0] == 1:
        return None
    gram = rows.dot(rows.T)
    factor, failed = lapack.dpotrf(gram)
    if not failed and largest(gram.diagonal() / factor.diagonal() ** 2) < (10 * RANK_TOLERANCE) ** -2:
        return None
    lengths = np.sqrt(gram.diagonal())
    units = np.nan_to_num(rows / np.where(lengths > 0, lengths, 1)[:, None])
    left, values, _, failed = lapack.dgesvd(units, full_matrices=False)
    rank = np.count_nonzero(values > RANK_TOLERANCE)
    if failed or rank == rows.shape[0]:
        return None
    return np.linalg.qr(lengths[:, None] * left[:, :rank])[0]
