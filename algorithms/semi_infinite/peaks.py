"""The local maxima of a piecewise cubic through the samples of one constraint.

Samples form a matrix, of one column if they cover an interval. A *place* is a pair of coordinates from 0 to 1 along
its two axes, so it keeps its meaning when the sampling changes. Three samples give a quadratic, and two a line.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from optimcompat.algorithms.arrays import Dense, Vector

Indices = NDArray[np.intp]

CUBIC, QUARTIC = 4, 5  # samples in a stencil
ZOOM = np.linspace(-1, 1, 17)  # each round searches between the neighbours of the last round's best point
ZOOMS = 8
# A fourth difference so many times the second means a kink, a jump, or under five samples a wave.
# A polynomial would overshoot there.
ROUGH = 1.5


class Peaks(NamedTuple):
    places: Dense
    errors: Vector  # estimates of how far each interpolated height is from the true one


def interpolate(K: Dense, places: Dense, order: int = CUBIC) -> Vector:
    coordinates = places * (np.array(K.shape) - 1)
    return _surface(K, coordinates[:, :1], coordinates[:, 1:], order).ravel()


def find_peaks(K: Dense, most: int) -> Peaks:
    """The highest `most` peaks, in the order of their places."""
    summits = _sample_maxima(K, most)
    rough, drops = zip(*(_roughness(K, summits, axis) for axis in (0, 1)), strict=True)
    coordinates, reach = summits.astype(float), 1.0 - np.column_stack(rough)
    last, each = np.array(K.shape) - 1, np.arange(len(summits))
    offsets = [ZOOM if size > 1 else np.zeros(1) for size in K.shape]
    for _ in range(ZOOMS):
        down, across = (np.clip(coordinates[:, [i]] + reach[:, [i]] * offsets[i], 0, last[i]) for i in (0, 1))
        best = _surface(K, down, across, CUBIC).reshape(each.size, -1).argmax(axis=1)
        coordinates = np.column_stack((down[each, best // offsets[1].size], across[each, best % offsets[1].size]))
        reach *= ZOOM[1] - ZOOM[0]
    places = coordinates / np.maximum(last, 1)
    # How far the cubic misses the next sample out tells how far it misses between samples.
    errors = abs(interpolate(K, places, QUARTIC) - interpolate(K, places))
    return Peaks(places, errors + drops[0] * rough[0] + drops[1] * rough[1])


def _sample_maxima(K: Dense, most: int) -> Indices:
    """Samples that no neighbour exceeds. Of a plateau, only the first counts."""
    height, width = K.shape
    padded = np.full((height + 2, width + 2), -np.inf)
    padded[1:-1, 1:-1] = K
    highest = np.ones(K.shape, bool)
    for i, j in ((0, 1),) if width == 1 else ((0, 0), (0, 1), (0, 2), (1, 0)):
        highest &= padded[i : i + height, j : j + width] < K
        highest &= padded[2 - i : 2 - i + height, 2 - j : 2 - j + width] <= K
    summits = np.argwhere(highest)
    return summits[np.sort(np.argsort(-K[highest], kind="stable")[:most])]


def _roughness(K: Dense, summits: Indices, axis: int) -> tuple[NDArray[np.bool_], Vector]:
    """Along one axis: whether interpolation near each summit cannot be trusted, and what it might then hide."""
    lines, here, other = (K, summits[:, 0], summits[:, 1]) if axis == 0 else (K.T, summits[:, 1], summits[:, 0])
    if len(lines) < QUARTIC:
        # A matrix with so few rows is more likely a stack of curves than a surface.
        return np.full(here.size, K.shape[1] > 1), np.zeros(here.size)
    window = lines[np.clip(here - 2, 0, len(lines) - QUARTIC)[:, None] + np.arange(QUARTIC), other[:, None]]
    rough = abs(np.diff(window, 4)[:, 0]) > ROUGH * abs(np.diff(window, 2)[:, 1])
    inner = (here > 0) & (here < len(lines) - 1)
    beside = np.maximum(lines[np.maximum(here - 1, 0), other], lines[np.minimum(here + 1, len(lines) - 1), other])
    return rough, inner * (lines[here, other] - beside)


def _surface(K: Dense, down: Dense, across: Dense, order: int) -> Dense:
    """For each row of `down` and of `across`, the interpolant at all pairs of their coordinates.

    The coordinates in one row lie within two cells of each other, so one small patch of samples serves them all.
    """
    (rows, of_rows), (columns, of_columns) = _weights(down, K.shape[0], order), _weights(across, K.shape[1], order)
    return of_rows @ K[rows[:, :, None], columns[:, None, :]] @ of_columns.transpose(0, 2, 1)


def _weights(coordinates: Dense, size: int, order: int) -> tuple[Indices, Dense]:
    """The patch of samples for each row of coordinates, and each coordinate's Lagrange weights on that patch."""
    order = min(order, size)
    width = min(order + 2, size)
    starts = np.clip(coordinates.astype(np.intp) - 1, 0, size - order)
    corner = np.minimum(starts.min(axis=1), size - width)
    local = ((coordinates - starts)[..., None] ** np.arange(order)) @ _lagrange(order)
    weights = np.zeros((*coordinates.shape, width))
    np.put_along_axis(weights, (starts - corner[:, None])[..., None] + np.arange(order), local, axis=2)
    return corner[:, None] + np.arange(width), weights


@cache
def _lagrange(order: int) -> Dense:
    """From the powers of t to the weights of samples at 0, 1, ..., order - 1."""
    return np.linalg.inv(np.vander(np.arange(order, dtype=float), increasing=True))
