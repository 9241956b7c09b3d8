"""MATLAB's stopping tests, and our checks that a point has earned what they would grant."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EPS, largest, max_abs
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.model import Estimate, Model
from optimcompat.algorithms.sqp.state import State

PLAIN = 1e-2  # a relative error of this size is no matter of tolerances


class Criteria(NamedTuple):
    settings: SqpSettings
    violation_scale: float  # max(1, violation at the start)
    gradient_floor: float  # 1, unless the objective is tiny

    def verdict(self, state: State) -> Stop | None:
        """The end that the point itself calls for."""
        model = state.move.model
        if self.stationary(model, state.estimate) and self.feasible(state) and self._earned(model, state.estimate):
            return Stop.OPTIMAL
        if model.point.f < self.settings.objective_limit and self.feasible(state):
            return Stop.UNBOUNDED
        if state.move.stalled:
            return Stop.SMALL_STEP if self.feasible(state) else Stop.CONVERGED_INFEASIBLE
        return None

    def limit_reached(self, iterations: int, evaluations: int) -> Stop | None:
        if evaluations >= self.settings.max_evaluations:
            return Stop.EVALUATION_LIMIT
        return Stop.ITERATION_LIMIT if iterations >= self.settings.max_iterations else None

    def relative(self, model: Model, optimality: float) -> float:
        return optimality / max(self.gradient_floor, max_abs(model.gradient))

    def stationary(self, model: Model, estimate: Estimate) -> bool:
        return self.relative(model, estimate.optimality) <= self.settings.optimality_tolerance

    def tolerates(self, violation: float) -> bool:
        """MATLAB's relative test, which a distant start makes very lax."""
        return violation <= self.settings.constraint_tolerance * self.violation_scale

    def feasible(self, state: State) -> bool:
        """Ours in addition: each violation is within ten tolerances, or is rounding error in a huge constraint."""
        if not self.tolerates(state.violation):
            return False
        lax = 10 * self.settings.constraint_tolerance
        if state.violation <= lax:
            return True
        point, _, region = state.move.model
        violations = region.excess(np.zeros(point.x.size))[point.x.size :]
        return bool((violations <= np.maximum(lax, 1e-12 * abs(region.jacobian).dot(abs(point.x)))).all())

    def plainly_unsolved(self, state: State) -> bool:
        if not self.feasible(state):
            return True
        model = state.move.model
        best = model.improved(state.estimate, model.region.fitted_duals(state.move.duals, model.gradient))
        return self.relative(model, best.optimality) > PLAIN or self._hides_descent(model, best)

    def _earned(self, model: Model, estimate: Estimate) -> bool:
        """At a cusp, huge multipliers cancel each other, and a residual below their rounding error is chance."""
        terms = abs(estimate.duals[model.gradient.size :]).dot(abs(model.region.jacobian))
        resolved = self.relative(model, EPS * largest(terms)) <= max(self.settings.optimality_tolerance, 1e-6)
        return resolved and not self._hides_descent(model, estimate)

    def _hides_descent(self, model: Model, estimate: Estimate) -> bool:
        """Whether f could plainly fall, though the measure is small beside one steep slope that a constraint bears."""
        plain, duals = max(PLAIN, self.settings.optimality_tolerance), estimate.duals
        if estimate.optimality * max(1, max_abs(duals)) <= plain:
            return False
        gain = plain * max(1, abs(model.point.f))
        residual = abs(model.lagrangian_gradient(duals))
        unbalanced = residual > plain * np.maximum(1, abs(model.gradient))
        along_axes = np.where(unbalanced, residual * np.maximum(1, abs(model.point.x)), 0)
        towards_limits = np.where(duals, model.region.binding(duals) * duals, 0)[: model.region.first_equality]
        return max(largest(along_axes), largest(towards_limits)) > gain
