"""The problem linearised at a point, in the layout that the QP kernel takes.

A step d is allowed if lower <= [d; J d] <= upper: n bounds, then the inequalities, then the equalities.
Multipliers ("duals") share that layout, positive at an upper limit and negative at a lower one.
"""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, dense, stack_rows
from optimcompat.algorithms.problem import Derivatives, Multipliers, Point, Problem


class Region(NamedTuple):
    jacobian: Dense
    lower: Vector
    upper: Vector
    first_equality: int  # an index into lower and upper

    def normalised(self) -> tuple["Region", Vector]:
        """The same region with rows of unit length, and what each limit was divided by."""
        jacobian = self.jacobian
        of_rows = np.sqrt(np.vecdot(jacobian, jacobian))
        of_rows[of_rows == 0] = 1
        lengths = np.empty(self.upper.size)
        lengths[: jacobian.shape[1]], lengths[jacobian.shape[1] :] = 1, of_rows
        return Region(jacobian / of_rows[:, None], self.lower / lengths, self.upper / lengths, self[3]), lengths

    def image(self, d: Vector) -> Vector:
        """What the limits apply to."""
        return np.concatenate((d, self.jacobian.dot(d)))

    def excess(self, d: Vector) -> Vector:
        """How far d is beyond each limit; negative where it is inside."""
        image = self.image(d)
        return np.maximum(image - self.upper, self.lower - image)

    def binding(self, duals: Vector) -> Vector:
        """For each multiplier, the limit that its sign points at."""
        return np.where(duals < 0, self.lower, self.upper)

    def normals(self, chosen: Vector) -> Dense:
        """The gradients of the chosen bounds and constraints, as rows."""
        n = self.jacobian.shape[1]
        return np.concatenate((np.eye(n)[chosen[:n]], self.jacobian[chosen[n:]]))

    def working_set(self, duals: Vector) -> Vector:
        """Which limits a QP with these multipliers held."""
        held = duals != 0
        held[self.first_equality :] = True
        return held


class Model(NamedTuple):
    point: Point
    gradient: Vector
    region: Region

    def lagrangian_gradient(self, duals: Vector) -> Vector:
        n = self.gradient.size
        return self.gradient + duals[n:].dot(self.region.jacobian) + duals[:n]

    def multipliers(self, duals: Vector) -> Multipliers:
        n, split = self.gradient.size, self.region.first_equality
        return Multipliers(duals[n:split], duals[split:], np.maximum(-duals[:n], 0) + 0.0, np.maximum(duals[:n], 0))


def linearise(problem: Problem, point: Point, derivatives: Derivatives) -> Model:
    jacobian = np.ascontiguousarray(dense(stack_rows(derivatives.inequality_jacobian, derivatives.equality_jacobian)))
    return Model(point, derivatives.gradient, region_at(problem, point, jacobian))


def region_at(problem: Problem, point: Point, jacobian: Dense) -> Region:
    n, first_equality = point.x.size, point.x.size + point.inequalities.size
    upper = -np.concatenate((point.x - problem.ub, point.inequalities, point.equalities))
    lower = upper.copy()
    lower[:n] = problem.lb - point.x
    lower[n:first_equality] = -np.inf
    return Region(jacobian, lower, upper, first_equality)


def infeasibility(point: Point) -> float:
    """The ℓ1 norm of the violations. Bounds always hold, so they have no part in it."""
    violated = [value for value in point.inequalities.tolist() if value > 0]
    return sum(violated) + sum(map(abs, point.equalities.tolist()))
