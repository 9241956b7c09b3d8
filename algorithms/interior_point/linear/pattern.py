"""The sparsity pattern of the KKT matrix, and where the entries of H and J go in it."""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector

Indices = NDArray[np.int64]


class Pattern:
    """The lower triangle, by rows, with every diagonal entry.

    It only grows. SciPy drops entries that happen to be zero, and an ordering need not be found again for that.
    """

    def __init__(self, size: int) -> None:
        self.size = size
        self.revision = 0  # counts the times that it grew
        self._keys: Indices = np.arange(size, dtype=np.int64) * (size + 1)  # row·size + column, ascending
        self._layouts: list[tuple[Indices, Indices]] = []
        self._index()

    def lower_triangle(self, blocks: list[tuple[int, Matrix]]) -> Vector:
        """The entries, given each block of rows as (first row, CSR matrix). Those above the diagonal are dropped."""
        if not self._same_layouts(blocks):
            self._place(blocks)
        entries = np.concatenate([block.data for _, block in blocks])
        return np.bincount(self._places, entries, self._keys.size + 1)[:-1].astype(float, copy=False)

    def _same_layouts(self, blocks: list[tuple[int, Matrix]]) -> bool:
        return len(blocks) == len(self._layouts) and all(
            np.array_equal(block.indptr, starts) and np.array_equal(block.indices, columns)
            for (_, block), (starts, columns) in zip(blocks, self._layouts, strict=True)
        )

    def _place(self, blocks: list[tuple[int, Matrix]]) -> None:
        self._layouts = [(block.indptr.copy(), block.indices.copy()) for _, block in blocks]
        rows = np.concatenate(
            [
                np.arange(first, first + block.shape[0], dtype=np.int64).repeat(np.diff(block.indptr))
                for first, block in blocks
            ]
        )
        columns = np.concatenate([block.indices for _, block in blocks])
        below = columns <= rows
        keys = (rows * self.size + columns)[below]
        places = self._keys.searchsorted(keys)
        if (new := keys[self._keys[places] != keys]).size:
            merged = np.sort(np.concatenate((self._keys, new)))
            self._keys = merged[np.diff(merged, prepend=-1) > 0]
            self._index()
            places = self._keys.searchsorted(keys)
        self._places = np.full(rows.size, self._keys.size)
        self._places[below] = places

    def _index(self) -> None:
        self.revision += 1
        starts = self._keys.searchsorted(np.arange(self.size + 1, dtype=np.int64) * self.size)
        self.diagonal = starts[1:] - 1  # the places of the diagonal entries
        # One array of entries, read by rows as the lower triangle and by columns as the upper.
        self.lower = sparse.csr_array((np.zeros(self._keys.size), self._keys % self.size, starts), (self.size,) * 2)
        self.upper = self.lower.T
