"""The constraints that a quadratic program holds active, with an updated QR factorisation ([ALG] eq. 19)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import qr_delete, qr_insert
from scipy.linalg.lapack import dgeqp3, dgeqrf, dorgqr, dposv, dtrtrs

from optimcompat.algorithms.arrays import EPS, Dense, Vector, max_abs

Sides = NDArray[np.int8]  # for each variable: -1 held at its lower bound, 1 at its upper bound, 0 free

# A unit row this near to the span of others depends on them.
RANK_TOLERANCE = 1e-11


class Polyhedron(NamedTuple):
    """rows·d = limits in the first `equalities` rows, rows·d <= limits in the rest, and lower <= d <= upper."""

    rows: Dense
    limits: Vector
    equalities: int
    lower: Vector
    upper: Vector
    rank_tolerance: float = RANK_TOLERANCE

    def normalised(self) -> tuple["Polyhedron", Vector]:
        """The same set with rows of unit length, and what each row was divided by."""
        lengths = row_lengths(self.rows)
        return Polyhedron(self.rows / lengths[:, None], self.limits / lengths, *self[2:]), lengths


class WorkingSet:
    """Q R is the transpose of the active rows, on the free variables alone: a bound never becomes a row."""

    def __init__(self, region: Polyhedron, active: list[int], sides: Sides) -> None:
        self.region, self.active, self.sides = region, list(active), sides.copy()
        self.free = (sides == 0).nonzero()[0]
        size, count = self.free.size, len(active)
        if not size or not count:
            self.Q, self.R = np.eye(size), np.empty((size, count))
            return
        # Only the upper triangle of R is ever read.
        self.R, scalars, _, _ = dgeqrf(self._on_free(region.rows.take(active, 0)).T)
        reflectors = np.zeros((size, size), order="F")
        reflectors[:, : scalars.size] = self.R[:, : scalars.size]
        self.Q = dorgqr(reflectors, scalars, lwork=32 * size, overwrite_a=True)[0]

    def independent(self) -> bool:
        count, least = len(self.active), self.region.rank_tolerance
        return count <= self.free.size and all(abs(pivot) > least for pivot in self.R.diagonal().tolist())

    def add_row(self, row: int) -> None:
        normal = self.region.rows[row, self.free]
        self.Q, self.R = qr_insert(self.Q, np.triu(self.R), normal, len(self.active), "col", check_finite=False)
        self.active.append(row)

    def drop_row(self, row: int) -> None:
        self.Q, self.R = qr_delete(self.Q, np.triu(self.R), self.active.index(row), 1, "col", check_finite=False)
        self.active.remove(row)

    def hold(self, variable: int, side: int) -> None:
        position = int(self.free.searchsorted(variable))
        self.sides[variable] = side
        self.free = (self.sides == 0).nonzero()[0]
        if self.active:
            self.Q, self.R = qr_delete(self.Q, np.triu(self.R), position, 1, "row", check_finite=False)
        else:
            self.Q, self.R = np.eye(self.free.size), np.empty((self.free.size, 0))

    def release(self, variable: int) -> None:
        position = int(self.free.searchsorted(variable))
        self.sides[variable] = 0
        self.free = (self.sides == 0).nonzero()[0]
        if self.active:
            entries = self.region.rows[self.active, variable]
            self.Q, self.R = qr_insert(self.Q, np.triu(self.R), entries, position, "row", check_finite=False)
        else:
            self.Q, self.R = np.eye(self.free.size), np.empty((self.free.size, 0))

    def nearest_point(self) -> Vector:
        """The shortest vector on which every active constraint holds as an equality."""
        region, count = self.region, len(self.active)
        d, limits = np.zeros(self.sides.size), region.limits.take(self.active)
        if self.free.size < d.size:
            np.copyto(d, region.lower, where=self.sides < 0)
            np.copyto(d, region.upper, where=self.sides > 0)
            limits = limits - region.rows.take(self.active, 0).dot(d)
        if count:
            d[self.free] = self.Q[:, :count].dot(dtrtrs(self.R[:count], limits, trans=1)[0])
        return d

    def null_space(self) -> list[Vector]:
        """The columns of Z (eq. 19)."""
        return [self._on_all(column) for column in self.Q.T[len(self.active) :]]

    def steepest_step(self, gradient: Vector) -> Vector:
        """Steepest descent in the null space (eq. 27)."""
        Z = self.Q[:, len(self.active) :]
        return self._on_all(-Z.dot(gradient[self.free].dot(Z)))

    def newton_step(self, H: Dense, gradient: Vector) -> Vector:
        """The step to the minimum in the null space (eq. 22 and 23)."""
        free, count = self.free, len(self.active)
        if count == free.size:
            return np.zeros(gradient.size)
        if free.size < gradient.size:
            H, gradient = H.take(free, 0).take(free, 1), gradient.take(free)
        if not count:
            return self._on_all(-solve_definite(H, gradient))
        Z = self.Q[:, count:]
        return self._on_all(-Z.dot(solve_definite(Z.T.dot(H).dot(Z), gradient.dot(Z))))

    def multipliers(self, gradient: Vector) -> tuple[Vector, Vector]:
        """Those of all rows (eq. 25), and the gradient that they leave for the bounds to balance."""
        count, rows = len(self.active), self.region.rows
        of_rows = np.zeros(len(rows))
        if not count:
            return of_rows, gradient
        of_active = dtrtrs(self.R[:count], -self._on_free(gradient).dot(self.Q[:, :count]))[0]
        of_rows[self.active] = of_active
        return of_rows, gradient + of_active.dot(rows.take(self.active, 0))

    def _on_free(self, array: Dense) -> Dense:
        return array if self.free.size == self.sides.size else array.take(self.free, -1)

    def _on_all(self, step: Vector) -> Vector:
        if step.size == self.sides.size:
            return step
        full = np.zeros(self.sides.size)
        full[self.free] = step
        return full


def row_lengths(rows: Dense) -> Vector:
    """Euclidean lengths, with one in place of zero."""
    lengths = np.sqrt(np.einsum("ij,ij->i", rows, rows))
    lengths[lengths == 0] = 1
    return lengths


def independent_rows(rows: Dense, tolerance: float) -> list[int]:
    """A largest independent subset of rows that are at most one long, by QR with pivoting."""
    if not rows.size:
        return []
    R, order, _, _, _ = dgeqp3(rows.T)
    return sorted((order[: np.count_nonzero(abs(R.diagonal()) > 2 * tolerance)] - 1).tolist())


def solve_definite(matrix: Dense, vector: Vector) -> Vector:
    """Cholesky's method, with the diagonal raised as far as rounding has spoilt definiteness."""
    _, solution, failed = dposv(matrix, vector)
    if not failed:
        return solution
    shift = EPS * (max_abs(matrix.ravel()) or 1.0)
    while failed and shift < np.inf:
        _, solution, failed = dposv(matrix + shift * np.eye(vector.size), vector)
        shift *= 100
    return solution
