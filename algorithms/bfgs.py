"""The dense BFGS update with Powell's damping."""

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, norm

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
    """Ours: where rounding has left B no curvature along s, update a multiple of I instead, or B stays so for good.

    That is the first matrix, I, or a softer one that would repeat a long step, as on an unbounded ray.
    """
    updated = damped_bfgs(B, s, y)
    if updated is B and (curvature := norm(gradient) / (norm(s) or np.inf)) > 0:
        return damped_bfgs(np.eye(s.size) * min(curvature, 1.0), s, y)
    return updated
