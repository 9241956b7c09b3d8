"""Step halving on the merit function of Han and Powell ([ALG] eq. 29 to 32)."""

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site, Trial
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.arrays import Vector, max_abs
from optimcompat.algorithms.settings import ActiveSetSettings

SHORTEST_STEP = 1e-10  # relative to x; a search that must go below it has failed


def next_penalties(penalties: Vector, multipliers: Vector) -> Vector:
    """Eq. 31."""
    return np.maximum(multipliers, (penalties + multipliers) / 2)


def merit(trial: Trial, penalties: Vector) -> float:
    """Eq. 30, with equalities by their absolute values."""
    return trial.point.f + float(penalties.dot(trial.excess))


def longest_length(model: Model, x: Vector, step: Vector, iteration: int, settings: ActiveSetSettings) -> float:
    """One, or what RelLineSrchBnd allows while it lasts."""
    if settings.relative_step_bound is None or iteration > settings.relative_step_bound_duration:
        return 1.0
    reach = max_abs(step / np.maximum(abs(x), model.typical_x))
    return settings.relative_step_bound / reach if reach > settings.relative_step_bound else 1.0


def search(
    model: Model, site: Site, qp: Solution, penalties: Vector, iteration: int, settings: ActiveSetSettings
) -> tuple[Site, float] | None:
    """The first acceptable point at which everything is defined, and its step length."""
    old, x = site.trial, site.trial.point.x
    reach = max_abs(qp.step / np.maximum(abs(x), model.typical_x))
    if not 0 < reach < np.inf:
        return None
    length = longest_length(model, x, qp.step, iteration, settings)
    shortest = min(length / 8, min(SHORTEST_STEP, settings.step_tolerance + 1e-16) / reach)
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
