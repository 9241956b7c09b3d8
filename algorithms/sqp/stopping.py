"""MATLAB's stopping tests, and our checks that a point has earned what they would grant."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EPS, Vector, largest, max_abs
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.model import Estimate, Model
from optimcompat.algorithms.sqp.state import State

PLAIN = 1e-2  # a relative error of this size is no matter of tolerances
LAX = 10


class Criteria(NamedTuple):
    settings: SqpSettings
    violation_scale: float  # max(1, violation at the start)
    objective_unit: float  # 1, or the size of f and its slope at the start if that is less
    row_scales: float | Vector  # what turns the model's violations into the user's

    def verdict(self, state: State) -> Stop | None:
        """The end that the point itself calls for."""
        model = state.move.model
        if self.stationary(model, state.estimate) and self.feasible(state) and self._earned(state):
            return Stop.OPTIMAL
        if model.point.f < self.settings.objective_limit and self._within(model, self.violation_scale):
            return Stop.UNBOUNDED
        if state.move.stalled:
            return Stop.SMALL_STEP if self.feasible(state) else Stop.CONVERGED_INFEASIBLE
        return None

    def limit_reached(self, iterations: int, evaluations: int) -> Stop | None:
        if evaluations >= self.settings.max_evaluations:
            return Stop.EVALUATION_LIMIT
        return Stop.ITERATION_LIMIT if iterations >= self.settings.max_iterations else None

    def stationary(self, model: Model, estimate: Estimate) -> bool:
        return relative(model, estimate.optimality) <= self.settings.optimality_tolerance

    def tolerates(self, violation: float) -> bool:
        """MATLAB's relative test, which a distant start makes very lax."""
        return violation <= self.settings.constraint_tolerance * self.violation_scale

    def feasible(self, state: State) -> bool:
        """Ours in addition: the violation is within LAX tolerances, however large it was at the start."""
        near = state.violation <= LAX * self.settings.constraint_tolerance
        return self.tolerates(state.violation) and (near or self._within(state.move.model, LAX))

    def plainly_unsolved(self, state: State) -> bool:
        """Whether a stall is at a point that is infeasible, or that no multipliers make nearly stationary."""
        model = state.move.model
        if not self.feasible(state) or _far_outside(model):
            return True
        best = model.estimate(model.region.fitted_duals(state.move.duals, model.gradient), state.estimate)
        return relative(model, best.optimality) > PLAIN or self._hides_descent(model, best, PLAIN)

    def _within(self, model: Model, tolerances: float) -> bool:
        """Whether each violation is within so many tolerances, or is only the rounding error of a huge constraint."""
        allowed = tolerances * self.settings.constraint_tolerance / self.row_scales
        rounding = 1e-12 * abs(model.region.jacobian).dot(abs(model.point.x))
        return bool((model.violations <= np.maximum(allowed, rounding)).all()) and largest(rounding) < np.inf

    def _earned(self, state: State) -> bool:
        model, estimate, tolerance = state.move.model, state.estimate, self.settings.optimality_tolerance
        # At a cusp, huge multipliers cancel each other, and a residual below their rounding error is chance.
        terms = abs(estimate.duals[model.gradient.size :]).dot(abs(model.region.jacobian))
        if relative(model, EPS * largest(terms)) > max(tolerance, 1e-6):
            return False
        # A restarted run may be badly scaled, so it goes on until the scale-free measure is small too.
        share = 10 * tolerance if state.search.careful and not state.move.stalled else max(PLAIN, tolerance)
        return not (self._hides_descent(model, estimate, share) or _far_outside(model))

    def _hides_descent(self, model: Model, estimate: Estimate, share: float) -> bool:
        """Whether f would fall by this share of itself on moving one variable by its size, or up to a limit.

        MATLAB's measure misses that beside one steep slope that a constraint bears, and if f is tiny or x huge.
        """
        duals, size, scales = estimate.duals, abs(model.point.f), np.maximum(1, abs(model.point.x))
        gain = share * max(size, self.objective_unit)
        if estimate.optimality * max(largest(scales), max_abs(duals)) <= gain:
            return False
        residual = abs(model.lagrangian_gradient(duals))
        # Near a minimum of zero, f is far smaller than its slope, and no such fall is left.
        telling = (residual > share * abs(model.gradient)) & ((residual > PLAIN) | (residual * scales < 1e3 * size))
        towards_limits = np.where(duals, model.region.binding(duals) * duals, 0)[: model.region.first_equality]
        return max(largest((residual * scales)[telling]), largest(towards_limits)) > gain


def relative(model: Model, optimality: float) -> float:
    """MATLAB's scaling, by the current gradient: hs011_sqp starts at a slope of 0.2 and stops at 1.8e-6."""
    return optimality / max(1, max_abs(model.gradient))


def _far_outside(model: Model) -> bool:
    """Whether a violation passes for small only because its whole constraint is tiny."""
    reach = abs(model.region.jacobian).dot(np.maximum(1, abs(model.point.x)))
    # Not where the violation is rounding error, nor where the constraint is too flat for any step to mend it.
    return bool(((model.violations > np.maximum(PLAIN * reach, 1e-14)) & (model.violations < 1e3 * reach)).any())
