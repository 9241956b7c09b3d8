"""A sparse Hessian from differences of gradients: one gradient serves each group of columns that share no row.

The grouping is that of Curtis, Powell and Reid (1974), with full rows recovered by symmetry (Powell and Toint 1979).
"""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from optimcompat.algorithms.arrays import EPS, Matrix, Vector, all_finite

Gradient = Callable[[Vector], Vector]
Indices = NDArray[np.intp]


class HessianDifferences:
    """Colours a pattern once, then estimates the Hessian at any number of points.

    `pattern` is n-by-n, and one triangle is enough. None means that any entry may be nonzero.
    """

    def __init__(self, pattern: Matrix | None, n: int) -> None:
        self._n = n
        self._entries: tuple[Indices, Indices, Vector] | None = None
        if pattern is None:
            self.groups = n
            return
        marks = sparse.csc_array(pattern) != 0
        marks = sparse.csc_array(marks + marks.T)
        # A long row would put all its columns in different groups. Its own column holds the same numbers.
        long = np.diff(marks.indptr) > max(16, 4 * n**0.5)
        entries = marks.tocoo()
        read = ~long[entries.row] | long[entries.col]
        rows, columns = entries.row[read], entries.col[read]
        self._colours = _colour(sparse.csc_array((np.ones(rows.size), (rows, columns)), shape=(n, n)), long)
        self.groups = int(self._colours.max()) + 1
        order = np.argsort(self._colours[columns], kind="stable")
        rows, columns = rows[order], columns[order]
        # An entry that is read from both triangles gives half of the mean each time.
        self._entries = rows, columns, np.where(long[rows] == long[columns], 0.5, 1.0)
        self._starts = np.searchsorted(self._colours[columns], np.arange(self.groups + 1))

    def estimate(
        self, gradient: Gradient, x: Vector, at_x: Vector, lb: Vector, ub: Vector, sizes: Vector | None = None
    ) -> Matrix:
        """The symmetric CSR Hessian at x, where `gradient` has the value `at_x`. No step leaves the bounds.

        `sizes` are the lengths of the steps; the default suits a gradient that is exact to rounding.
        """
        if sizes is None:
            sizes = EPS**0.5 * np.maximum(abs(x), 1)
        differences = self._differences(gradient, x, at_x, _steps(x, sizes, lb, ub), (lb, ub))
        if self._entries is None:
            half = _nonzero_rows((0.5 * change / steps[j] for j, (change, steps) in enumerate(differences)), self._n)
        else:
            rows, columns, weights = self._entries
            values = np.empty(rows.size)
            for group, (change, steps) in enumerate(differences):
                part = slice(self._starts[group], self._starts[group + 1])
                values[part] = change[rows[part]] / steps[columns[part]]
            half = sparse.csr_array((values * weights, (rows, columns)), shape=(self._n, self._n))
        half.data[~np.isfinite(half.data)] = 0  # A variable that cannot move has no known curvature.
        return sparse.csr_array(half + half.T)

    def _differences(
        self, gradient: Gradient, x: Vector, at_x: Vector, steps: Vector, bounds: tuple[Vector, Vector]
    ) -> Iterator[tuple[Vector, Vector]]:
        """For each group, the change in the gradient and the steps that were taken."""
        colours = np.arange(self._n) if self._entries is None else self._colours
        for group in range(self.groups):
            moves = colours == group
            taken, change = steps, gradient(np.where(moves, x + steps, x)) - at_x
            if not all_finite(change):  # The step left the function's domain, so try the other side.
                behind = np.clip(x - steps, *bounds)
                taken, change = behind - x, gradient(np.where(moves, behind, x)) - at_x
            yield change, taken


def _steps(x: Vector, sizes: Vector, lb: Vector, ub: Vector) -> Vector:
    """Away from zero if there is room, else towards the farther bound and at most half way to it."""
    above, below = ub - x, x - lb
    upwards = np.where(x >= 0, (above > 2 * sizes) | (above >= below), (below <= 2 * sizes) & (above > below))
    steps = np.where(upwards, np.minimum(sizes, above / 2), -np.minimum(sizes, below / 2))
    return (x + steps) - x  # What the step is after rounding.


def _colour(pattern: Matrix, alone: NDArray[np.bool_]) -> Indices:
    """Give each column the first colour that none of its rows has met, and the columns in `alone` one each."""
    met = [0] * pattern.shape[0]  # for each row, a bit for each colour
    starts, all_rows = pattern.indptr.tolist(), pattern.indices.tolist()
    shared = []
    for column in np.flatnonzero(~alone).tolist():
        rows = all_rows[starts[column] : starts[column + 1]]
        taken = 0
        for row in rows:
            taken |= met[row]
        first_free = ~taken & (taken + 1)
        for row in rows:
            met[row] |= first_free
        shared.append(first_free.bit_length() - 1)
    colours = np.empty(alone.size, np.intp)
    colours[~alone] = shared
    colours[alone] = max(shared, default=-1) + 1 + np.arange(np.count_nonzero(alone))
    return colours


def _nonzero_rows(rows: Iterator[Vector], n: int) -> Matrix:
    """Stack n rows without ever holding their zeros."""
    columns, values = [], []
    for row in rows:
        columns.append(np.flatnonzero(row))
        values.append(row[columns[-1]])
    starts = np.cumsum([0, *map(len, columns)])
    return sparse.csr_array((np.concatenate(values), np.concatenate(columns), starts), shape=(n, n))
