"""The steps that the bounds and the linearised constraints allow, in the layout that daqp takes.

A step d is allowed if lower <= [d; J d] <= upper: n bounds, then the inequalities, then the equalities.
Multipliers ("duals") share that layout, positive at an upper limit and negative at a lower one.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dgelsy

from optimcompat.algorithms.arrays import Dense, Vector
from optimcompat.algorithms.problem import Point, Problem

NOISE = 1e-7  # unit rows this nearly dependent may differ by nothing but the error of finite differences


class Region(NamedTuple):
    jacobian: Dense
    lower: Vector
    upper: Vector
    first_equality: int  # an index into lower and upper

    def normalised(self) -> tuple["Region", Vector]:
        """The same region with rows of unit length, and what each limit was divided by."""
        jacobian, lower, upper, first_equality = self
        n, of_rows, lengths = jacobian.shape[1], np.sqrt(np.vecdot(jacobian, jacobian)), np.empty(upper.size)
        of_rows[of_rows == 0] = 1
        lengths[:n], lengths[n:] = 1, of_rows
        return Region(jacobian / of_rows[:, None], lower / lengths, upper / lengths, first_equality), lengths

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

    def working_set(self, duals: Vector) -> NDArray[np.bool_]:
        """Which limits a QP with these multipliers held."""
        held = duals != 0
        held[self.first_equality :] = True
        return held

    def nearest_on(self, duals: Vector, guess: Vector) -> Vector:
        """The step nearest to `guess` that holds the working set of `duals`."""
        unit, held = self.normalised()[0], self.working_set(duals)
        normals = unit._normals(held)
        return guess + _least_squares(normals, unit.binding(duals)[held] - normals.dot(guess))

    def fitted_duals(self, duals: Vector, gradient: Vector) -> Vector:
        """Least-squares multipliers on the working set of `duals`, with those of the wrong sign set to zero."""
        (unit, lengths), held = self.normalised(), self.working_set(duals)
        fitted = np.zeros(duals.size)
        fitted[held] = _least_squares(unit._normals(held).T, -gradient) / lengths[held]
        fitted[(fitted * duals < 0) & (self.lower < self.upper)] = 0
        return fitted

    def _normals(self, chosen: NDArray[np.bool_]) -> Dense:
        n = self.jacobian.shape[1]
        return np.concatenate((np.eye(n)[chosen[:n]], self.jacobian[chosen[n:]]))


def region_at(problem: Problem, point: Point, jacobian: Dense) -> Region:
    n, first_equality = point.x.size, point.x.size + point.inequalities.size
    upper = -np.concatenate((point.x - problem.ub, point.inequalities, point.equalities))
    lower = upper.copy()
    lower[:n] = problem.lb - point.x
    lower[n:first_equality] = -np.inf
    return Region(jacobian, lower, upper, first_equality)


def _least_squares(matrix: Dense, target: Vector) -> Vector:
    """The solution of least norm, whatever the shape and rank."""
    rows, columns = matrix.shape
    if not matrix.size:
        return np.zeros(columns)
    padded = np.concatenate((target, np.zeros(max(0, columns - rows))))
    return dgelsy(matrix, padded, np.zeros(columns, np.intc), NOISE, 40 * (rows + columns + 1))[1][:columns]
