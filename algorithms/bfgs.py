"""The dense BFGS update with Powell's damping."""

from optimcompat.algorithms.arrays import Dense, Vector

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
