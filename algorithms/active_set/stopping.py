"""When a run has converged, and whether the point has earned it."""

from typing import NamedTuple

from optimcompat.algorithms.active_set.estimates import Estimate, estimate, refined
from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import ActiveSetSettings

# MATLAB's tests are absolute, so huge variables or a tiny objective pass them anywhere. No point is accepted where
# changing a variable by its own size would, to first order, change the objective by this share of its size.
PLAIN_SLOPE = 0.05
RESCALED_SLOPE = 1e-4  # takes its place once a problem has shown such scaling
SMALL_GRADIENT = 5e-4  # a gradient that says nothing against a minimum until it is weighed against those sizes


class Verdict(NamedTuple):
    stop: Stop
    measure: float | None
    estimate: Estimate


class Judge:
    """The convergence tests of one run."""

    def __init__(self, model: Model, start: Site, settings: ActiveSetSettings) -> None:
        self.model, self.settings = model, settings
        loosest = max(settings.optimality_tolerance, settings.function_tolerance, settings.step_tolerance)
        self.leniency = model.leniency(loosest)
        self.steepest = max(PLAIN_SLOPE, self.leniency)
        slope, value = model.objective_slope(start, None), abs(model.objective_value(start))
        self.least_slope = min(slope, 1.0)
        # A value that is tiny even beside its slope is near a zero of the objective, and tells nothing of its scale.
        self.least_value = min(value, 1.0) if value > 1e-3 * slope else 1.0
        self.still_falling = False

    def note_step(self, old: Site, new: Site) -> None:
        """A step under the tolerance that gains much, as towards a pole, shows that short is not finished."""
        before, after = old.trial.point, new.trial.point
        gained = before.f - after.f > self.leniency * self.value_scale(new)
        self.still_falling = gained and max_abs(after.x - before.x) < 2 * self.settings.step_tolerance

    def converged(self, site: Site, qp: Solution, known: Estimate) -> Verdict | None:
        """The tests in MATLAB's order: rosen_suzuki_as passes the last two, and ends with exit flag 4."""
        if site.trial.violation > self.settings.constraint_tolerance:
            return None
        if self.model.tests_optimality and known.optimality <= self.settings.optimality_tolerance:
            return None if self.plainly_sloped(site, known) else Verdict(Stop.OPTIMAL, known.optimality, known)
        if (small := self.small_progress(site, qp)) is None:
            return None
        known = refined(self.model, site, known)
        return Verdict(*small, known) if self.plausible(site, known) else None

    def converged_without_step(self, site: Site, qp: Solution) -> Verdict | None:
        if not qp.feasible or self.small_progress(site, qp) is None:
            return None
        return self.converged(site, qp, estimate(self.model, site, qp.of_rows, qp.of_bounds))

    def small_progress(self, site: Site, qp: Solution) -> tuple[Stop, float] | None:
        if (size := max_abs(qp.step)) < 2 * self.settings.step_tolerance:
            return Stop.SMALL_DIRECTION, size
        # After a step this is the slope at its end: only so does exp_on_parabola_as stop where it does.
        if (slope := abs(float(site.gradient.dot(qp.step)))) < 2 * self.settings.function_tolerance:
            return Stop.SMALL_SLOPE, slope
        return None

    def plausible(self, site: Site, known: Estimate) -> bool:
        """Optimality is small beside the gradient; or, where that vanishes, beside its first size or the value."""
        value = self.value_scale(site)
        of_value = 1e-3 * value / max(1.0, max_abs(site.trial.point.x))
        slope = max(self.model.objective_slope(site, known.of_rows), self.least_slope, of_value)
        balanced = max_abs(known.residual) <= self.leniency * slope and known.slackness <= self.leniency * value
        return balanced and not self.still_falling and not self.plainly_sloped(site, known)

    def plainly_sloped(self, site: Site, known: Estimate) -> bool:
        return max_abs(known.residual * self.model.sizes(site)) > self.steepest * self.value_scale(site)

    def value_scale(self, site: Site) -> float:
        return max(abs(self.model.objective_value(site)), self.least_value)

    def is_misled_by_scale(self, site: Site, qp: Solution) -> bool:
        """Whether MATLAB would stop here, with a small gradient, only because of the problem's units."""
        if site.trial.violation > self.settings.constraint_tolerance or self.small_progress(site, qp) is None:
            return False
        known = estimate(self.model, site, qp.of_rows, qp.of_bounds)
        return known.optimality <= SMALL_GRADIENT and self.plainly_sloped(site, known)

    def insist_on_scale(self) -> None:
        self.steepest = RESCALED_SLOPE
