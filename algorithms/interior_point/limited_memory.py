"""Limited-memory BFGS in the compact form of [NW06] eq. 7.29, with Powell's damping."""

import numpy as np
from scipy.linalg import lapack

from optimcompat.algorithms.arrays import Dense, Vector, norm
from optimcompat.algorithms.bfgs import DAMPING
from optimcompat.algorithms.interior_point.linear.low_rank import LowRank


class SecantPairs:
    """The newest `memory` pairs (s, y), and the `hessian` that they define. An update overwrites the oldest."""

    def __init__(self, n: int, memory: int) -> None:
        self._memory = memory
        self._vectors: Dense = np.empty((0, n))  # s, y, s, y, ...
        self._gram: Dense = np.empty((0, 0))  # of those vectors
        self._count = 0
        self.hessian = LowRank(1.0, self._vectors, self._gram, self._gram)

    def update(self, s: Vector, y: Vector) -> None:
        if not 0 < (length := norm(s)) < np.inf:
            return
        s, y = s / length, y / length  # The update is the same, and the middle matrix is better scaled.
        Bs = self.hessian.dot(s)
        sBs, sy = float(s.dot(Bs)), float(s.dot(y))
        if not (0 < sBs < np.inf and norm(y) < np.inf):
            return
        if sy < DAMPING * sBs:
            theta = (1 - DAMPING) * sBs / (sBs - sy)
            y = theta * y + (1 - theta) * Bs
        self._store(s, y)
        self.hessian = self._compact(scale=float(s.dot(y)))  # the curvature along s

    def _store(self, s: Vector, y: Vector) -> None:
        if self._count < self._memory:
            self._vectors, self._gram = np.pad(self._vectors, ((0, 2), (0, 0))), np.pad(self._gram, (0, 2))
        first = 2 * (self._count % self._memory)
        self._vectors[first], self._vectors[first + 1] = s, y
        for row in (first, first + 1):
            self._gram[row] = self._gram[:, row] = self._vectors.dot(self._vectors[row])
        self._count += 1

    def _compact(self, scale: float) -> LowRank:
        """With V = (S, Y), the middle matrix is [SᵀS/scale, L/scale; Lᵀ/scale, -D]."""
        rank = (np.arange(self._gram.shape[0] // 2) - self._count) % self._memory  # The oldest has the lowest.
        sy = self._gram[::2, 1::2]
        later = np.where(rank[:, None] > rank, sy, 0.0) / scale
        middle = np.empty_like(self._gram)
        middle[::2, ::2], middle[::2, 1::2] = self._gram[::2, ::2] / scale, later
        middle[1::2, ::2], middle[1::2, 1::2] = later.T, -np.diag(sy.diagonal())
        *_, inverse, singular = lapack.dgesv(middle, np.eye(middle.shape[0]))
        if singular:
            self._vectors, self._gram, self._count = self._vectors[:0], np.empty((0, 0)), 0
            return LowRank(scale, self._vectors, self._gram, self._gram)
        return LowRank(scale, self._vectors, middle, inverse)
