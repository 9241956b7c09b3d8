"""When a run has converged, and whether the point has earned it."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.active_set.working_set import WorkingSet
from optimcompat.algorithms.arrays import Vector, max_abs
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import ActiveSetSettings

# A short direction or a flat slope proves little: a swollen Hessian gives both anywhere. They end a run only if
# optimality, relative to the gradient, is also below this, or below the root of a looser tolerance.
PLAUSIBLE_OPTIMALITY = 5e-3


class Estimate(NamedTuple):
    """Multipliers at a site, and the first-order optimality that they give."""

    of_rows: Vector
    of_bounds: Vector
    optimality: float


class Verdict(NamedTuple):
    stop: Stop
    measure: float | None
    estimate: Estimate


def estimate(model: Model, site: Site, of_rows: Vector, of_bounds: Vector) -> Estimate:
    point = site.trial.point
    residual = site.gradient + of_rows.dot(site.rows)
    slackness = max_abs(of_rows[point.equalities.size :] * point.inequalities)
    if model.bounded and np.count_nonzero(of_bounds):
        residual -= of_bounds
        bounds = np.where(of_bounds > 0, model.lb, np.where(of_bounds < 0, model.ub, point.x))
        slackness = max(slackness, max_abs(of_bounds * (point.x - bounds)))
    return Estimate(of_rows, of_bounds, max(max_abs(residual), slackness))


def balancing_set(model: Model, site: Site, known: Estimate) -> tuple[WorkingSet, Vector]:
    """The constraints that have multipliers, as unit rows, and the lengths that the rows had."""
    region, lengths = model.region(site).normalised()
    return WorkingSet(region, known.of_rows.nonzero()[0].tolist(), -np.sign(known.of_bounds).astype(np.int8)), lengths


def refined(model: Model, site: Site, known: Estimate) -> Estimate:
    """Least-squares multipliers if they are better, as exp_on_parabola_as returns them with exit flag 5."""
    working, lengths = balancing_set(model, site, known)
    if not working.independent():
        return known
    of_rows, unbalanced = working.multipliers(site.gradient)
    equalities = working.region.equalities
    of_rows[equalities:] = np.maximum(of_rows[equalities:], 0)
    allowed = (unbalanced * known.of_bounds > 0) | (model.lb == model.ub)
    fitted = estimate(model, site, of_rows / lengths, unbalanced * allowed)
    return fitted if fitted.optimality < known.optimality else known


class Judge:
    """The convergence tests of one run."""

    def __init__(self, model: Model, start: Site, settings: ActiveSetSettings) -> None:
        self.model, self.settings = model, settings
        self.least_scale = min(model.objective_slope(start, None), 1.0)
        loosest = max(settings.optimality_tolerance, settings.function_tolerance, settings.step_tolerance)
        self.leniency = max(PLAUSIBLE_OPTIMALITY, loosest**0.5)

    def converged(self, site: Site, qp: Solution, known: Estimate) -> Verdict | None:
        """The tests in MATLAB's order: rosen_suzuki_as passes the last two, and ends with exit flag 4."""
        if site.trial.violation > self.settings.constraint_tolerance:
            return None
        if self.model.tests_optimality and known.optimality <= self.settings.optimality_tolerance:
            return Verdict(Stop.OPTIMAL, known.optimality, known)
        if (small := self._small_progress(site, qp)) is None:
            return None
        known = refined(self.model, site, known)
        return Verdict(*small, known) if self.plausible(site, known) else None

    def converged_without_step(self, site: Site, qp: Solution) -> Verdict | None:
        if not qp.feasible or self._small_progress(site, qp) is None:
            return None
        return self.converged(site, qp, estimate(self.model, site, qp.of_rows, qp.of_bounds))

    def plausible(self, site: Site, known: Estimate) -> bool:
        return known.optimality <= self.negligible_slope(site, known)

    def negligible_slope(self, site: Site, known: Estimate) -> float:
        """Small beside the objective's gradient; or, where that vanishes, beside its first one or its value."""
        point = site.trial.point
        of_value = 1e-3 * abs(point.f) / max(1.0, max_abs(point.x))
        return self.leniency * max(self.model.objective_slope(site, known.of_rows), self.least_scale, of_value)

    def _small_progress(self, site: Site, qp: Solution) -> tuple[Stop, float] | None:
        if (size := max_abs(qp.step)) < 2 * self.settings.step_tolerance:
            return Stop.SMALL_DIRECTION, size
        # After a step this is the slope at its end: only so does exp_on_parabola_as stop where it does.
        if (slope := abs(float(site.gradient.dot(qp.step)))) < 2 * self.settings.function_tolerance:
            return Stop.SMALL_SLOPE, slope
        return None
