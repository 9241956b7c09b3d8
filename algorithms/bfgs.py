"""The dense BFGS update with Powell's damping."""

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, largest, norm

DAMPING = 0.2  # [NW06] procedure 18.2


def damped_bfgs(B: Dense, s: Vector, y: Vector) -> Dense:
    """A new positive definite matrix from step s and gradient change y; B itself where the pair is useless."""
    Bs = B.dot(s)
    sBs, sy = float(s.dot(Bs)), float(s.dot(y))
    if not 0 < sBs < float("inf"):
        return B
    if sy < DAMPING * sBs:
        theta = (1 - DAMPING) * sBs / (sBs - sy)
        y = theta * y + (1 - theta) * Bs
        sy = float(s.dot(y))
    if not 0 < sy < float("inf"):
        return B
    gained, lost = y / sy**0.5, Bs / sBs**0.5
    return B + (gained[:, None] * gained - lost[:, None] * lost)


def bfgs_or_reset(B: Dense, s: Vector, y: Vector, gradient: Vector) -> Dense:
    """Ours: where rounding has made B singular along s, as on an unbounded ray, a multiple of I that repeats |s|.

    It is never stiffer than B or than the first matrix, I: after a tiny step, that would bring on a crawl.
    """
    updated = damped_bfgs(B, s, y)
    if updated is B and 0 < (curvature := norm(gradient) / (norm(s) or np.inf)) < min(largest(B.diagonal()), 1.0):
        return np.eye(s.size) * curvature
    return updated
