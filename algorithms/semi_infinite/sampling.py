"""The sampling intervals that the user's constraint function is asked for."""

from collections.abc import Callable
from math import log
from typing import NamedTuple, TypeAlias

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector

# Most samples of one constraint, unless the user's own interval gives more.
WORKING_SAMPLES = 50_000
CHECKING_SAMPLES = 300_000


class Samples(NamedTuple):
    c: Vector
    ceq: Vector
    K: list[Dense]  # one column for a constraint over an interval
    intervals: Dense  # as handed back, in any shape; NaN where unset


# (x, intervals) -> Samples. The function neither keeps nor changes its arguments.
Sampled: TypeAlias = Callable[[Vector, Dense], Samples]


class Grids:
    """Level k halves the user's first intervals k times.

    Halving keeps every sample, the end of the range above all: `0:s:1` misses it for most other values of s.
    All rows change together, since a function may well sample several constraints by one row of s.
    """

    def __init__(self, first: Samples) -> None:
        self.intervals = first.intervals
        self.sizes = [K.size for K in first.K]
        self.growth = [2 ** sum(size > 1 for size in K.shape) for K in first.K]
        # Whether each constraint's samples follow the intervals; assumed until a finer level shows otherwise.
        self.responsive = [bool(np.any(self.intervals > 0))] * len(self.sizes)

    def at(self, level: int) -> Dense:
        caps = np.array([self.deepest(index, CHECKING_SAMPLES) for index in range(len(self.sizes))])
        if self.intervals.ndim == 2 and len(self.intervals) == caps.size:
            return self.intervals * 0.5 ** np.minimum(level, caps)[:, None]
        return self.intervals * 0.5 ** min(level, caps.min())

    def deepest(self, index: int, most_samples: int) -> int:
        """The last level for one constraint. A check always gets at least one finer than the user's."""
        levels = int(log(most_samples / self.sizes[index], max(self.growth[index], 2)))
        return max(levels, int(most_samples == CHECKING_SAMPLES))

    def can_refine(self, index: int, level: int, most_samples: int) -> bool:
        return self.responsive[index] and level < self.deepest(index, most_samples)

    def note_response(self, finer: Samples) -> None:
        self.responsive = [K.size != size for K, size in zip(finer.K, self.sizes, strict=True)]
