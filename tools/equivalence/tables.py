"""One output of a function at many points, as a table with a row for each entry, and where two tables differ."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import EPS
from optimcompat.tools.equivalence.values import flat

_ROUNDING = 64 * EPS


class Yardstick(NamedTuple):
    """How near is near enough."""

    tolerance: float
    seeded: np.ndarray  # which columns are seeded points

    def scales(self, expected: np.ndarray) -> np.ndarray:
        """What each difference is relative to.

        An active constraint is a small difference of large terms, so its rounding error is in proportion to its size
        at points nearby and not to its own value.
        """
        magnitudes = np.where(np.isfinite(expected), abs(expected), 0.0)
        nearby = magnitudes[:, self.seeded] if self.seeded.any() else magnitudes
        return np.maximum(magnitudes, np.median(nearby, axis=1, keepdims=True))

    def allowances(self, expected: np.ndarray) -> np.ndarray:
        scales = self.scales(expected)
        floor = _ROUNDING * (scales.min(axis=1).max(initial=0.0) or 1.0)
        return np.where(scales > 0, min(self.tolerance, 1e300) * scales, 0.0) + floor

    def agree(self, expected: np.ndarray, actual: np.ndarray) -> bool:
        return expected.shape == actual.shape and bool(within(expected, actual, self.allowances(expected)).all())


def within(expected: np.ndarray, actual: np.ndarray, allowances: np.ndarray) -> np.ndarray:
    """Entry by entry. Anything goes where the expected value is undefined."""
    return (abs(actual - expected) <= allowances) | (actual == expected) | np.isnan(expected)


def count(array: Any) -> int:
    return math.prod(array.shape)


def table(arrays: Sequence[Any]) -> np.ndarray:
    """A column for each array, in column-major order. NaN stands for a complex value, and pads short columns."""
    columns = np.full((max(map(count, arrays)), len(arrays)), np.nan)
    for index, array in enumerate(arrays):
        columns[: count(array), index] = _real(flat(array))
    return columns


def paired_tables(expected: Sequence[Any], actual: Sequence[Any]) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The position of each row, and two tables. Of sparse matrices, only the entries that either side stores."""
    if not any(map(sparse.issparse, [*expected, *actual])) or len({a.shape for a in [*expected, *actual]}) > 1:
        first, second = table(expected), table(actual)
        return np.arange(len(first)), first, second
    matrices = [sparse.coo_array(array) for array in [*expected, *actual]]
    places = [matrix.row + matrix.shape[0] * matrix.col.astype(np.int64) for matrix in matrices]
    positions = np.unique(np.concatenate(places))
    columns = np.zeros((positions.size, len(matrices)))
    for index, (matrix, place) in enumerate(zip(matrices, places, strict=True)):
        np.add.at(columns[:, index], np.searchsorted(positions, place), _real(matrix.data))
    return positions, columns[:, : len(expected)], columns[:, len(expected) :]


def column_table(matrices: Sequence[Any]) -> np.ndarray:
    """A row for each column of the matrices, holding one fixed mixture of its entries, which identifies it."""
    return table([matrix.T @ (1 + np.sin(np.arange(matrix.shape[0])) ** 2) for matrix in matrices])


def _real(values: np.ndarray) -> np.ndarray:
    return np.where(values.imag == 0, values.real, np.nan) if np.iscomplexobj(values) else values
