"""Step halving on the merit function of Han and Powell ([ALG] eq. 29 to 32)."""

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site, Trial
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.arrays import EPS, Vector, max_abs, norm
from optimcompat.algorithms.settings import ActiveSetSettings

SHORTEST_STEP = 1e-10  # relative to x; a search that must go below it has failed
# For the step of an infeasible QP: contradictory_limits_as takes a length of 2.4e-4, but not the next, of 6.1e-5.
SHORTEST_INFEASIBLE = 1e-4


def next_penalties(penalties: Vector, multipliers: Vector) -> Vector:
    """Eq. 31."""
    return np.maximum(multipliers, (penalties + multipliers) / 2)


def merit(trial: Trial, penalties: Vector) -> float:
    """Eq. 30, with equalities by their absolute values."""
    return trial.point.f + float(penalties.dot(trial.excess))


def first_length(
    model: Model, site: Site, step: Vector, iteration: int, longest: float, settings: ActiveSetSettings
) -> float:
    """One, unless the step is longer than `longest`, or than RelLineSrchBnd allows while it lasts."""
    length = 1.0 if longest == np.inf or norm(step) <= longest else longest / norm(step)
    bound = settings.relative_step_bound
    if bound is None or iteration > settings.relative_step_bound_duration:
        return length
    reach = _relative_size(model, site, step)
    return bound / reach if length * reach > bound else length


def _relative_size(model: Model, site: Site, step: Vector) -> float:
    return max_abs(step / np.maximum(abs(site.trial.point.x), model.typical_x))


def search(
    model: Model, site: Site, qp: Solution, penalties: Vector, length: float, settings: ActiveSetSettings
) -> tuple[Site, float] | None:
    """The first acceptable point at which everything is defined, and its step length."""
    old, x = site.trial, site.trial.point.x
    reach = _relative_size(model, site, qp.step)
    if not 0 < reach < np.inf:
        return None
    shortest = min(length / 8, min(SHORTEST_STEP, settings.step_tolerance + EPS) / reach)
    if not qp.feasible:
        shortest = max(shortest, length * SHORTEST_INFEASIBLE)
    to_beat = merit(old, penalties)
    # Rounding must not carry a step over a bound. Only an infeasible QP may, as in MATLAB.
    confined = qp.feasible and not np.count_nonzero(old.excess[-x.size :])
    while length > shortest:
        moved = x + length * qp.step
        new = model.evaluate(model.inside(moved) if confined else moved)
        if not new.point.defined:
            confined = True  # Bounds often mark the functions' domain.
            acceptable = False
        elif qp.feasible:
            acceptable = merit(new, penalties) < to_beat or model.improves(old, new, penalties)
        else:
            # The step of an infeasible QP is judged by violation alone: contradictory_limits_as ends
            # exactly where the largest violation stops falling along it.
            acceptable = new.violation < old.violation
        if acceptable and (reached := model.linearise(new)) is not None:
            return reached, length
        if model.count > settings.max_evaluations:
            break
        length /= 2
    return None
