"""Least-squares multipliers, for the start and after conjugate-gradient steps."""

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Vector
from optimcompat.algorithms.interior_point.form import Slopes
from optimcompat.algorithms.interior_point.linear.projection import Projector
from optimcompat.algorithms.interior_point.state import Context, Iterate, Primal, with_multipliers


class LeastSquares:
    """The multipliers that minimise ‖(∇L, Sλ - μe)‖ at a point, for any μ."""

    def __init__(self, context: Context, primal: Primal, slopes: Slopes) -> None:
        self._slacks = primal.slacks
        self._descent = np.concatenate((-slopes.gradient, primal.slacks))
        self._projector = Projector(context.solver, slopes.jacobian, primal.slacks) if primal.residual.size else None

    def positive(self, barrier: float) -> Vector:
        """For the next step. Those that are not positive become μ/s: rosen_suzuki_ip row 1, beam5_ip row 19."""
        z = self._multipliers(barrier)
        of_inequalities = z[z.size - self._slacks.size :]
        np.copyto(of_inequalities, barrier / self._slacks, where=of_inequalities <= 0)
        return z

    def reported(self) -> Vector:
        """For measuring optimality: with μ = 0, and cut off at zero, as in row 0 of every recorded table."""
        z = self._multipliers(0.0)
        of_inequalities = z[z.size - self._slacks.size :]
        np.maximum(of_inequalities, 0.0, out=of_inequalities)
        return z

    def _multipliers(self, barrier: float) -> Vector:
        if self._projector is None:
            return EMPTY.copy()
        self._descent[self._projector.n :] = barrier
        return self._projector.split(self._descent)[1]


def least_squares_iterate(context: Context, primal: Primal, slopes: Slopes, barrier: float) -> Iterate:
    return with_multipliers(primal, slopes, LeastSquares(context, primal, slopes).positive(barrier))
