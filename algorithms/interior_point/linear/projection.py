"""Least-squares problems in the scaled variables d = (dx, S⁻¹ds), whose constraint matrix is Â = [Jh 0; Jg S]."""

import numpy as np

from optimcompat.algorithms.arrays import Vector
from optimcompat.algorithms.interior_point.linear.jacobian import Jacobian
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver


class Projector:
    """Built on the augmented system [I Âᵀ; Â 0], [BHN99] section 3.2. Good until `solver` factorises again."""

    def __init__(self, solver: KktSolver, jacobian: Jacobian, slacks: Vector) -> None:
        self.jacobian, self.slacks = jacobian, slacks
        self.n = jacobian.matrix.shape[1]
        self._solve = solver.factor(np.ones(self.n), jacobian, slacks * slacks, convex=True)
        if self._solve is None:  # Rounding has made dependent inequalities singular: their slacks vanish.
            self._solve = solver.factor(np.ones(self.n), jacobian, slacks * slacks + _floor(jacobian), convex=True)

    def times(self, d: Vector) -> Vector:
        """Â d."""
        product = self.jacobian.times(d[: self.n])
        product[self.jacobian.equalities :] += self.slacks * d[self.n :]
        return product

    def split(self, v: Vector) -> tuple[Vector, Vector]:
        """p in the null space of Â, and z, such that v = p + Âᵀz."""
        equalities, of_slacks = self.jacobian.equalities, v[self.n :]
        px, z = self._solved(v[: self.n], np.concatenate((np.zeros(equalities), -self.slacks * of_slacks)))
        return np.concatenate((px, of_slacks - self.slacks * z[equalities:])), z

    def shortest(self, target: Vector) -> Vector:
        """The shortest d with Â d = target."""
        dx, z = self._solved(np.zeros(self.n), target)
        return np.concatenate((dx, -self.slacks * z[self.jacobian.equalities :]))

    def _solved(self, top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        """Zeros where the system has no finite solution, so that callers see a step that makes no progress."""
        if self._solve is not None:
            dx, z = self._solve(top, bottom)
            if np.isfinite(dx.sum() + z.sum()):
                return dx, z
        return np.zeros(self.n), np.zeros(bottom.size)


def _floor(jacobian: Jacobian) -> float:
    return 1e-14 * max(1.0, float((jacobian.matrix * jacobian.matrix).sum()))
