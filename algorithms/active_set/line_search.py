"""Step halving on the merit function of Han and Powell ([ALG] eq. 29 to 32)."""

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site, Trial
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.active_set.working_set import WorkingSet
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


def first_length(model: Model, site: Site, step: Vector, iteration: int, settings: ActiveSetSettings) -> float:
    """One, or what RelLineSrchBnd allows while it lasts."""
    bound = settings.relative_step_bound
    if bound is None or iteration > settings.relative_step_bound_duration:
        return 1.0
    reach = max_abs((step / model.sizes(site))[: model.problem.x0.size])
    return bound / reach if reach > bound else 1.0


def search(
    model: Model, site: Site, qp: Solution, penalties: Vector, length: float, settings: ActiveSetSettings, *, bend: bool
) -> tuple[Site, float] | None:
    """The first acceptable point at which everything is defined, and its step length.

    With `bend`, a refused full step turns the line into an arc that follows the active constraints.
    """
    old, x = site.trial, site.trial.point.x
    shortest = _shortest_length(model, site, qp, length, settings)
    # Rounding must not carry a step over a bound. Only an infeasible QP may, as in MATLAB.
    confined = qp.feasible and not np.count_nonzero(old.excess[-x.size :])
    correction = None
    while length > shortest:
        moved = x + length * (qp.step if correction is None else qp.step + length * correction)
        new = model.evaluate(model.inside(moved) if confined else moved)
        if _acceptable(model, old, new, qp, penalties) and (reached := model.linearise(new)):
            return reached, length
        if model.count > settings.max_evaluations:
            break
        confined = confined or not new.point.defined  # Bounds often mark the functions' domain.
        if (
            bend
            and length == 1
            and correction is None
            and (correction := _correction(model, site, new, qp)) is not None
        ):
            continue
        length /= 2
    return None


def _shortest_length(model: Model, site: Site, qp: Solution, first: float, settings: ActiveSetSettings) -> float:
    reach = max_abs(qp.step / model.sizes(site))
    if not 0 < reach < np.inf:
        return np.inf
    shortest = min(first / 8, min(SHORTEST_STEP, settings.step_tolerance + EPS) / reach)
    return shortest if qp.feasible else max(shortest, first * SHORTEST_INFEASIBLE)


def _acceptable(model: Model, old: Trial, new: Trial, qp: Solution, penalties: Vector) -> bool:
    if not new.point.defined:
        return False
    if not qp.feasible:
        # contradictory_limits_as ends exactly where the largest violation stops falling along such a step.
        return new.violation < old.violation
    return merit(new, penalties) < merit(old, penalties) or model.improves(old, new, penalties)


def _correction(model: Model, site: Site, refused: Trial, qp: Solution) -> Vector | None:
    """The second-order correction of [NW06] section 15.6, if it is shorter than the step."""
    if not (qp.feasible and qp.active and refused.point.defined and refused.values.size == len(site.rows)):
        return None
    held = np.zeros(qp.step.size)
    region, _ = model.region(site)._replace(limits=-refused.values, lower=held, upper=held).normalised()
    correction = WorkingSet(region, qp.active, qp.sides).nearest_point()
    return correction if norm(correction) < norm(qp.step) else None
