"""The problem linearised at a point, and how nearly optimal the point is."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Vector, dense, max_abs, stack_rows
from optimcompat.algorithms.problem import Derivatives, Multipliers, Point, Problem
from optimcompat.algorithms.sqp.region import Region, region_at


class Estimate(NamedTuple):
    optimality: float
    duals: Vector


class Model(NamedTuple):
    point: Point
    gradient: Vector
    region: Region
    violations: Vector

    def derivatives(self) -> Derivatives:
        of_inequalities, of_equalities = np.split(self.region.jacobian, [self.point.inequalities.size])
        return Derivatives(self.gradient, of_inequalities, of_equalities, True)

    def lagrangian_gradient(self, duals: Vector) -> Vector:
        n = self.gradient.size
        return self.gradient + duals[n:].dot(self.region.jacobian) + duals[:n]

    def estimate(self, duals: Vector, rival: Estimate | None = None) -> Estimate:
        """First-order optimality for these multipliers, or the rival estimate if that is no worse.

        Complementarity is min(λ·s, λ, s), for a multiplier λ at a distance s from its limit. The documented
        product alone would exceed the printed optimality in most rows of beam10_sqp_old.
        """
        optimality = max_abs(self.lagrangian_gradient(duals))
        if rival and rival.optimality <= optimality:
            return rival
        _, lower, upper, first_equality = self.region
        for i in duals[:first_equality].nonzero()[0].tolist():
            dual = duals.item(i)
            if (distance := abs((upper if dual > 0 else lower).item(i))) > optimality:
                optimality = max(optimality, min(abs(dual) * distance, abs(dual), distance))
        return rival if rival and rival.optimality <= optimality else Estimate(optimality, duals)

    def multipliers(self, duals: Vector) -> Multipliers:
        n, split = self.gradient.size, self.region.first_equality
        lower, upper = np.maximum(-duals[:n], 0) + 0.0, np.maximum(duals[:n], 0) + 0.0  # Adding zero turns -0 into 0.
        return Multipliers(duals[n:split] + 0.0, duals[split:] + 0.0, lower, upper)


def linearise(problem: Problem, point: Point, derivatives: Derivatives, violated: Vector) -> Model:
    jacobian = np.ascontiguousarray(dense(stack_rows(derivatives.inequality_jacobian, derivatives.equality_jacobian)))
    return Model(point, derivatives.gradient, region_at(problem, point, jacobian), violated)


def violations(point: Point) -> Vector:
    """By how much each constraint is missed. Bounds always hold, so they have no entries."""
    if not point.equalities.size:
        return np.maximum(point.inequalities, 0)
    return np.concatenate((np.maximum(point.inequalities, 0), abs(point.equalities)))
