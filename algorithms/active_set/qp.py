"""The quadratic subproblem ([ALG] eq. 18): find a feasible point by an LP, then descend in null spaces."""

from enum import Enum
from typing import NamedTuple

import numpy as np
from scipy.linalg import lstsq

from optimcompat.algorithms.active_set.null_space import ROUNDING, descend, wrong_signs
from optimcompat.algorithms.active_set.working_set import Polyhedron, Sides, WorkingSet, independent_rows
from optimcompat.algorithms.arrays import Dense, Vector, largest, max_abs

GUESSES = 12  # corrections of a guessed working set before the two phases take over


class Status(Enum):
    """The values are the words of the Procedure column."""

    SOLVED = ""
    DEPENDENT = "dependent"  # solved, after redundant equalities were left out
    OVERLY_CONSTRAINED = "overly constrained"  # solved, after widening the constraints within the tolerance
    INFEASIBLE = "infeasible"  # the step minimises the largest violation
    ITERATION_LIMIT = "MaxSQPIter"


class Solution(NamedTuple):
    step: Vector
    of_rows: Vector  # multipliers
    of_bounds: Vector  # positive at a lower bound, negative at an upper one
    status: Status
    feasible: bool
    active: list[int]
    sides: Sides


def solve_qp(
    H: Dense,
    c: Vector,
    region: Polyhedron,
    tolerance: float,
    limit: float,
    previous: Solution | None = None,
    row_error: float = 0.0,
) -> Solution:
    """Minimise ½dᵀHd + cᵀd over the region, for a positive definite H. Each phase gets `limit` iterations.

    Active rows that are independent only by their relative error `row_error` are taken to be dependent.
    """
    # Rows are scaled to unit length, so that the γ of eq. 26 is a distance. Inferred from contradictory_limits_as,
    # which ends where two violated constraints are equally far, not equally large.
    region, lengths = region.normalised()
    solution = _from_guess(H, c, region, previous, limit) or _in_two_phases(H, c, region, tolerance, limit)
    active = solution.active
    if row_error and len(active) > 1 and len(independent_rows(region.rows.take(active, 0), row_error)) < len(active):
        solution = _in_two_phases(H, c, region._replace(rank_tolerance=2 * row_error), tolerance, limit)
    return Solution(solution.step, solution.of_rows / lengths, *solution[2:])


def _from_guess(H: Dense, c: Vector, region: Polyhedron, previous: Solution | None, limit: float) -> Solution | None:
    """A warm start: try the last working set, and exchange all that is wrong with it at once.

    The minimum is unique, so this changes the cost of finding it and nothing else.
    """
    count = len(region.rows)
    if previous is not None and previous.feasible and previous.of_rows.size == count:
        active, sides = previous.active, previous.sides
    else:
        active, sides = list(range(region.equalities)), -(region.lower == region.upper).astype(np.int8)
    if previous is not None and previous.status is Status.DEPENDENT:
        return None
    for _ in range(int(min(GUESSES, limit))):
        working = WorkingSet(region, active, sides)
        if not working.independent():
            return None
        d = working.nearest_point()
        d += working.newton_step(H, c + H.dot(d))
        gradient = c + H.dot(d)
        of_rows, unbalanced = working.multipliers(gradient)
        leaving = wrong_signs(working, of_rows, unbalanced) > ROUNDING * max_abs(gradient)
        excess = np.concatenate((region.rows.dot(d) - region.limits, np.maximum(region.lower - d, d - region.upper)))
        excess[active] = 0
        entering = excess > ROUNDING * max_abs(d)
        if not np.count_nonzero(entering | leaving):
            return _solution(d, working, of_rows, unbalanced, Status.SOLVED)
        active = [row for row in active if not leaving[row]] + entering[:count].nonzero()[0].tolist()
        active[: region.equalities] = range(region.equalities)
        sides = np.where(entering[count:], np.where(d < region.lower, -1, 1), sides * ~leaving[count:]).astype(np.int8)
    return None


def _in_two_phases(H: Dense, c: Vector, region: Polyhedron, tolerance: float, limit: float) -> Solution:
    rows, limits, equalities = region[:3]
    kept = independent_rows(rows[:equalities], region.rank_tolerance)
    status = Status.SOLVED if len(kept) == equalities else Status.DEPENDENT
    free = np.zeros(c.size, np.int8)
    if status is Status.SOLVED:
        d = WorkingSet(region, kept, free).nearest_point()
    else:
        d = lstsq(rows[:equalities], limits[:equalities], cond=2 * region.rank_tolerance, check_finite=False)[0]
    mismatch = max_abs(rows[:equalities].dot(d) - limits[:equalities])
    d, violation, finished, of_rows = _phase_one(region, kept, d, limit)
    if max(violation, mismatch) > tolerance + ROUNDING * max_abs(d):
        status = Status.INFEASIBLE if finished else Status.ITERATION_LIMIT
        return Solution(d, of_rows, np.zeros(c.size), status, False, kept, free)
    if violation > ROUNDING * max_abs(d):
        status = Status.OVERLY_CONSTRAINED
    working = WorkingSet(region, kept, free)
    d, finished = descend(H, c, d, working, limit)
    return _solution(d, working, *working.multipliers(c + H.dot(d)), status if finished else Status.ITERATION_LIMIT)


def _phase_one(region: Polyhedron, kept: list[int], d: Vector, limit: float) -> tuple[Vector, float, bool, Vector]:
    """Minimise the largest violation γ of inequalities and bounds (eq. 26), from a d that meets the equalities."""
    n, (rows, limits, equalities, lower, upper, rank_tolerance) = d.size, region
    below, above = np.isfinite(lower), np.isfinite(upper)
    identity = np.eye(n)
    rows = np.concatenate((rows, -identity[below], identity[above]))
    limits = np.concatenate((limits, -lower[below], upper[above]))
    violation = largest(rows[equalities:].dot(d) - limits[equalities:])
    if violation <= 0:
        return d, 0.0, True, np.zeros(len(region.rows))
    of_gamma = np.where(np.arange(limits.size) < equalities, 0.0, -1.0)
    unbounded, cost = np.full(n + 1, np.inf), np.append(np.zeros(n), 1.0)
    rows, floor = np.column_stack((rows, of_gamma)), np.append(-unbounded[1:], 0)
    lifted = Polyhedron(rows, limits, equalities, floor, unbounded, rank_tolerance)
    working = WorkingSet(lifted, kept, np.zeros(n + 1, np.int8))
    found, finished = descend(None, cost, np.append(d, violation), working, limit)
    return found[:n], found.item(n), finished, working.multipliers(cost)[0][: len(region.rows)]


def _solution(d: Vector, working: WorkingSet, of_rows: Vector, unbalanced: Vector, status: Status) -> Solution:
    inequalities = of_rows[working.region.equalities :]
    np.maximum(inequalities, 0, out=inequalities)
    return Solution(d, of_rows, unbalanced * (working.sides != 0), status, True, working.active, working.sides)
