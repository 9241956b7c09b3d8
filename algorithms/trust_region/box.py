"""The bounds: a strictly interior start, Coleman and Li's scaling, and the room along a direction."""

import numpy as np

from optimcompat.algorithms.arrays import Vector

NO_BOUND = 1e20  # Old code writes such a number for infinity, and a scaling by it would overflow.
NUDGE = 1e-10  # relative; small enough that a start at a solution is still one
WIDE = 1e3  # relative to a bound; the centre of a wider interval says nothing about the solution
NEAR = 1e-2  # A bound that is farther than this, and than the gradient is large, is inactive.


class Box:
    def __init__(self, lb: Vector, ub: Vector) -> None:
        self.lb = np.where(lb <= -NO_BOUND, -np.inf, lb)
        self.ub = np.where(ub >= NO_BOUND, np.inf, ub)
        self.bounded = bool(np.isfinite(self.lb).any() or np.isfinite(self.ub).any())
        self._lowest, self._highest = np.nextafter(lb, ub), np.nextafter(ub, lb)

    def start(self, x0: Vector) -> Vector:
        """A component on a bound moves just inside; one beyond it goes to the centre, or a unit inside."""
        bound = np.clip(x0, self.lb, self.ub)
        size, half_width = np.maximum(abs(bound), 1), (self.ub - self.lb) / 2
        depth = np.where(half_width <= WIDE * size, half_width, 1.0)
        depth = np.where(x0 == bound, np.minimum(NUDGE * size, half_width), depth)
        return self.inside(np.select([x0 <= self.lb, x0 >= self.ub], [bound + depth, bound - depth], x0))

    def inside(self, x: Vector) -> Vector:
        """Undo any rounding that has put x on a bound."""
        return np.minimum(np.maximum(x, self._lowest), self._highest)

    def scaling(self, x: Vector, gradient: Vector) -> tuple[Vector, Vector]:
        """|v| of eq. 8, the distance to the bound that descent heads for, and diag(g) Jᵛ of eq. 11."""
        distances = np.where(gradient < 0, self.ub - x, x - self.lb)
        unbounded = distances == np.inf
        return np.where(unbounded, 1.0, distances), np.where(unbounded, 0.0, abs(gradient))

    def room(self, x: Vector, direction: Vector) -> Vector:
        """For each component, the multiple of the direction at which it meets a bound."""
        gaps = np.where(direction > 0, self.ub - x, x - self.lb)
        return np.where(direction == 0, np.inf, gaps / abs(direction))

    def multipliers(self, x: Vector, gradient: Vector) -> tuple[Vector, Vector]:
        reach = np.maximum(abs(gradient), NEAR)
        return (
            np.where((gradient > 0) & (x - self.lb <= reach), gradient, 0.0),
            np.where((gradient < 0) & (self.ub - x <= reach), -gradient, 0.0),
        )

    def degeneracy(self, x: Vector, gradient: Vector) -> float | None:
        """Zero where a variable is on a bound that does not hold it back."""
        return float((abs(gradient) + np.minimum(x - self.lb, self.ub - x)).min()) if self.bounded else None
