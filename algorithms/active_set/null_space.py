"""The primal active-set iteration that both phases of the QP share ([ALG] eq. 19 to 27)."""

import numpy as np

from optimcompat.algorithms.active_set.working_set import WorkingSet
from optimcompat.algorithms.arrays import Dense, Vector, max_abs, norm

ROUNDING = 1e-13  # relative size under which a multiplier or a projected gradient counts as zero


def descend(H: Dense | None, c: Vector, d: Vector, working: WorkingSet, limit: float) -> tuple[Vector, bool]:
    """Minimise ½dᵀHd + cᵀd, or cᵀd if H is None, from a feasible d on the working set, which is updated.

    Returns the last point, and whether it was found optimal within `limit` iterations.
    """
    iterations = standstill = 0
    gradient = c if H is None else c + H.dot(d)
    while iterations < limit:
        iterations += 1
        step = working.steepest_step(c) if H is None else working.newton_step(H, gradient)
        if norm(step) > (working.region.rank_tolerance if H is None else 0):
            length, blocker = _nearest_constraint(working, d, step)
            blocked = length < (np.inf if H is None else 1)
            if blocked or H is not None:
                d = d + step * length if blocked else d + step
                gradient = c if H is None else c + H.dot(d)
            if blocked:
                standstill = 0 if length > 0 else standstill + 1
                _activate(working, blocker, d, step)
                continue
        if not _drop_one(working, gradient, cycling=standstill > d.size):
            return d, True
    return d, False


def wrong_signs(working: WorkingSet, of_rows: Vector, unbalanced: Vector) -> Vector:
    """How negative the multiplier of each row, then of each variable's bound, is; zero for equalities."""
    region = working.region
    wrong = np.concatenate((-of_rows, unbalanced * working.sides * (region.lower < region.upper)))
    wrong[: region.equalities] = 0
    return wrong


def _nearest_constraint(working: WorkingSet, d: Vector, step: Vector) -> tuple[float, int]:
    """The distance of eq. 24, and the constraint that sets it: rows count first, then variables."""
    region = working.region
    rates = region.rows.dot(step)
    rates[: region.equalities] = 0
    rates[working.active] = 0
    rates = np.concatenate((rates, abs(step)))
    room = np.concatenate((region.limits - region.rows.dot(d), np.where(step > 0, region.upper - d, d - region.lower)))
    # A constraint that the step hardly approaches depends on the active ones, and must not join them.
    distances = np.where(rates > region.rank_tolerance * norm(step), np.maximum(room, 0) / rates, np.inf)
    nearest = int(distances.argmin())
    return distances.item(nearest), nearest


def _activate(working: WorkingSet, constraint: int, d: Vector, step: Vector) -> None:
    region = working.region
    variable = constraint - len(region.rows)
    if variable < 0:
        working.add_row(constraint)
    else:
        rising = step[variable] > 0
        working.hold(variable, 1 if rising else -1)
        d[variable] = (region.upper if rising else region.lower)[variable]


def _drop_one(working: WorkingSet, gradient: Vector, *, cycling: bool) -> bool:
    """Drop the constraint with the most negative multiplier, or against cycling the first (Bland's rule)."""
    wrong = wrong_signs(working, *working.multipliers(gradient))
    negative = wrong > ROUNDING * max_abs(gradient)
    chosen = int((negative if cycling else wrong).argmax())
    if not negative[chosen]:
        return False
    rows = len(working.region.rows)
    if chosen < rows:
        working.drop_row(chosen)
    else:
        working.release(chosen - rows)
    return True
