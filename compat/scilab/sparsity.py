"""Ipopt wants to know beforehand where a matrix's nonzeros are, and the user's functions do not say."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector


class PatternGrew(Exception):
    """A matrix had a nonzero outside its pattern. The pattern now includes it, and Ipopt must start again."""


class Pattern:
    """The places of the entries seen so far: all of a dense matrix, and the stored ones of a sparse one."""

    def __init__(self, columns: int, *, lower_triangle: bool = False) -> None:
        self._columns, self._lower_triangle = columns, lower_triangle
        self._places: NDArray[np.int64] = np.empty(0, np.int64)

    @property
    def indices(self) -> tuple[np.ndarray, np.ndarray]:
        return np.divmod(self._places, self._columns)

    def include(self, matrix: Matrix) -> None:
        self._places = np.union1d(self._places, self._entries(matrix)[0])

    def values(self, matrix: Matrix) -> Vector:
        places, entries = self._entries(matrix)
        if np.array_equal(places, self._places):
            return entries
        places, entries = places[entries != 0], entries[entries != 0]
        if not np.isin(places, self._places).all():
            self.include(matrix)
            raise PatternGrew
        return np.bincount(np.searchsorted(self._places, places), entries, self._places.size).astype(float)

    def _entries(self, matrix: Matrix) -> tuple[np.ndarray, Vector]:
        if isinstance(matrix, np.ndarray):
            places, entries = np.arange(matrix.size), matrix.ravel()
        else:
            stored = sparse.coo_array(matrix)
            places, entries = stored.row.astype(np.int64) * self._columns + stored.col, stored.data
        if self._lower_triangle:
            kept = places // self._columns >= places % self._columns
            return places[kept], entries[kept]
        return places, entries
