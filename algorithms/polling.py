"""Ours, not MATLAB's: a test of a minimum that trusts no derivative of the objective.

Where a run stalls on a slope, it tells a kink, which may be a minimum, from noise, a wrong gradient or a pole.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from scipy.linalg import null_space

from optimcompat.algorithms.arrays import Vector, dense, max_abs, norm
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.problem import Derivatives, Point

WIDE, NARROW = 1e-3, 1e-5  # distances relative to x
MOST_VARIABLES = 500  # The poll is dense, and costs up to six evaluations for each variable.


def has_better_neighbour(evaluator: Evaluator, point: Point, derivatives: Derivatives, margin: float) -> bool:
    """Whether a short step along the active constraints gains `margin` for each unit of relative distance."""
    problem, x = evaluator.problem, point.x
    if x.size > MOST_VARIABLES:
        return True  # Unrefuted is not the same as unexamined.
    sizes = np.maximum(abs(x), problem.differencing.typical_x)
    of_inequalities, of_equalities = dense(derivatives.inequality_jacobian), dense(derivatives.equality_jacobian)
    rows = np.concatenate((of_inequalities, of_equalities))
    lengths = np.linalg.norm(rows, axis=1)
    lengths[lengths == 0] = 1
    # Twice the multiplier that a constraint would have if it bore the whole gradient.
    penalties = 2 * norm(derivatives.gradient) / lengths

    def merit(at: Point) -> float:
        return at.f + float(penalties.dot(np.concatenate((np.maximum(at.inequalities, 0), abs(at.equalities)))))

    near = NARROW * np.where(x == 0, sizes, abs(x))
    touching = np.concatenate(
        (point.inequalities >= -abs(of_inequalities).dot(near), np.ones(len(of_equalities), bool))
    )
    normals = (rows / lengths[:, None])[touching], np.eye(x.size)[np.minimum(x - problem.lb, problem.ub - x) <= near]
    here = merit(point)
    for step, distance in poll_steps(null_space(np.concatenate(normals), rcond=1e-7).T, x, sizes):
        for moved in (x + step, x - step):
            # Half the way to a bound at most: on it, the functions may end.
            there = evaluator.evaluate(np.clip(moved, (x + problem.lb) / 2, (x + problem.ub) / 2))
            # Where they do end, nothing says that the point is a minimum.
            if not there.defined or merit(there) < here - margin * distance:
                return True
    return False


def poll_steps(directions: Iterable[Vector], x: Vector, sizes: Vector) -> Iterator[tuple[Vector, float]]:
    """Steps along each direction, with their relative lengths."""
    # A variable far below its typical size may really be that small.
    own_sizes = np.where(x == 0, sizes, abs(x))
    for direction in directions:
        reach, own_reach = max_abs(direction / sizes), max_abs(direction / own_sizes)
        yield WIDE / reach * direction, WIDE
        yield NARROW / reach * direction, NARROW
        if WIDE / own_reach < NARROW / reach:
            yield WIDE / own_reach * direction, WIDE
