"""Least-squares multipliers, for the start and after conjugate-gradient steps."""

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Vector
from optimcompat.algorithms.interior_point.form import Slopes
from optimcompat.algorithms.interior_point.linear.projection import Projector
from optimcompat.algorithms.interior_point.state import Context, Iterate, Primal, with_multipliers


class LeastSquares:
    """The multipliers that minimise ‖(∇L, Sλ - μe)‖ at a point, for any μ."""

    def __init__(self, context: Context, primal: Primal, slopes: Slopes) -> None:
        self._descent = np.concatenate((-slopes.gradient, primal.slacks))
        self._projector = Projector(context.solver, slopes.jacobian, primal.slacks) if primal.residual.size else None

    def multipliers(self, barrier: float) -> Vector:
        """A new vector, in which those of inequalities may be negative."""
        if self._projector is None:
            return EMPTY.copy()
        self._descent[self._projector.n :] = barrier
        return self._projector.split(self._descent)[1]


def least_squares_iterate(context: Context, primal: Primal, slopes: Slopes, barrier: float) -> Iterate:
    z = LeastSquares(context, primal, slopes).multipliers(barrier)
    of_inequalities = z[slopes.jacobian.equalities :]
    np.copyto(of_inequalities, barrier / primal.slacks, where=of_inequalities <= 0)
    return with_multipliers(primal, slopes, z)
