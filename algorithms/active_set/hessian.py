"""The BFGS update with the two-stage modification of [ALG] eq. 16 and 17."""

import numpy as np

from optimcompat.algorithms.active_set.model import Site
from optimcompat.algorithms.arrays import EPS, Dense, Vector

# The description leaves these constants open. The two below are fitted to rows 2 to 5 of as_exp_two_ineq_table,
# which fix the modified q to five digits: its entries were halved 13 and 15 times, then moved by 255e-7.
NEGATIVE_TOLERANCE = 1e-5
FIRST_WEIGHT = 1e-7
# rosen_suzuki_as announces a modification, and makes none, at qᵀs = 5.6e-5 but not at 2.1e-3.
ANNOUNCED_BELOW = 1e-3


def constraint_pull(site: Site) -> Vector:
    """The sum of ∇g·g over the constraints, whose change is the v of eq. 17."""
    return site.trial.values.dot(site.rows)


def updated(H: Dense, s: Vector, q: Vector, old: Site, new: Site) -> tuple[Dense, str]:
    """The next Hessian estimate, and the words for the Procedure column."""
    Hs = H.dot(s)
    curvature, qs, procedure = float(s.dot(Hs)), float(q.dot(s)), ""
    if not (0 < curvature < np.inf and abs(qs) < np.inf):
        return H, "Hessian not updated"
    if qs < ANNOUNCED_BELOW:
        q, procedure = halved(q, s), "Hessian modified"
        if not _positive(q, s):
            q, procedure = shifted(q, s, constraint_pull(new) - constraint_pull(old)), "Hessian modified twice"
        qs = float(q.dot(s))
    if not 0 < qs < np.inf:
        return H, "Hessian not updated"
    gained, lost = q / qs**0.5, Hs / curvature**0.5
    return H + (gained[:, None] * gained - lost[:, None] * lost), procedure


def halved(q: Vector, s: Vector) -> Vector:
    """First stage: halve the most negative element of q·s until qᵀs is all but positive."""
    if q.dot(s) >= -NEGATIVE_TOLERANCE:
        return q
    q, products = q.copy(), q * s
    while products.sum() < -NEGATIVE_TOLERANCE:
        worst = products.argmin()
        q[worst] /= 2
        products[worst] /= 2
    return q


def shifted(q: Vector, s: Vector, v: Vector) -> Vector:
    """Second stage: add w·v to the elements that make qᵀs negative, doubling w until it is positive."""
    v = np.where((q * s < 0) & (v * s > 0), v, 0.0)
    if not 0 < v.dot(s) < np.inf:
        v = np.sign(s)  # Where v cannot help, as_exp_two_ineq_table moves every element by the same amount.
    weight = FIRST_WEIGHT
    while not _positive(q, s) and weight < np.inf:
        q, weight = q + weight * v, 2 * weight
    return q


def _positive(q: Vector, s: Vector) -> bool:
    """Whether qᵀs is positive by more than its rounding error."""
    return bool(q.dot(s) > EPS * abs(q).dot(abs(s)))
