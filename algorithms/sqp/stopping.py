"""MATLAB's stopping tests, and our checks on what they would accept."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.optimality import best_estimate, fitted_duals
from optimcompat.algorithms.sqp.state import State

PLAIN = 1e-2  # a relative error of this size is no matter of tolerances


class Tests(NamedTuple):
    settings: SqpSettings
    violation_scale: float  # max(1, violation at the start)
    gradient_floor: float  # 1, unless the objective is tiny

    def relative_optimality(self, state: State) -> float:
        return state.estimate.optimality / max(self.gradient_floor, max_abs(state.move.model.gradient))

    def within_tolerance(self, violation: float) -> bool:
        return violation <= self.settings.constraint_tolerance * self.violation_scale

    def feasible(self, state: State) -> bool:
        """MATLAB's relative test, which a distant start makes very lax, and an absolute one of our own.

        Ours passes a violation within ten tolerances, and also one that is mere rounding in a large constraint.
        """
        if not self.within_tolerance(state.violation):
            return False
        lax = 10 * self.settings.constraint_tolerance
        if state.violation <= lax:
            return True
        point, _, region = state.move.model
        violations = region.excess(np.zeros(point.x.size))[point.x.size :]
        return bool((violations <= np.maximum(lax, 1e-12 * abs(region.jacobian).dot(abs(point.x)))).all())

    def hides_descent(self, state: State) -> bool:
        """Whether f could plainly fall, though the measure is small beside one steep slope that a constraint bears."""
        model, duals = state.move.model, state.estimate.duals
        plain = max(PLAIN, self.settings.optimality_tolerance)
        gain = plain * max(1, abs(model.point.f))
        if state.estimate.optimality * max(1, max_abs(duals)) <= plain:
            return False
        residual = abs(model.lagrangian_gradient(duals))
        unbalanced = residual > plain * np.maximum(1, abs(model.gradient))
        room = np.where(duals == 0, 0, model.region.binding(duals) * duals)[: model.region.first_equality]
        return bool((unbalanced & (residual * np.maximum(1, abs(model.point.x)) > gain)).any() or (room > gain).any())

    def plainly_unsolved(self, state: State) -> bool:
        if not self.feasible(state):
            return True
        model = state.move.model
        best = state._replace(
            estimate=best_estimate(model, state.estimate.duals, fitted_duals(model, state.move.duals))
        )
        return self.relative_optimality(best) > PLAIN or self.hides_descent(best)

    def verdict(self, state: State) -> Stop | None:
        """The end that the point itself calls for."""
        settings = self.settings
        if self.relative_optimality(state) <= settings.optimality_tolerance:
            if self.feasible(state) and not self.hides_descent(state):
                return Stop.OPTIMAL
        if state.move.model.point.f < settings.objective_limit and self.feasible(state):
            return Stop.UNBOUNDED
        if state.move.stalled:
            return Stop.SMALL_STEP if self.feasible(state) else Stop.CONVERGED_INFEASIBLE
        return None

    def limit_reached(self, iterations: int, evaluations: int) -> Stop | None:
        if evaluations >= self.settings.max_evaluations:
            return Stop.EVALUATION_LIMIT
        return Stop.ITERATION_LIMIT if iterations >= self.settings.max_iterations else None
