"""The directions of projected conjugate gradients, [NW06] algorithm 16.2, in the scaled variables (dx, S⁻¹ds).

An active inequality has curvature sλ ≈ μ there, so the plain iteration slows down as μ falls. One that has not
converged soon restarts with a constraint preconditioner that holds those curvatures.
"""

from collections.abc import Callable

import numpy as np

from optimcompat.algorithms.arrays import Vector, norm
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.linear.projection import Projector

PLAIN_ITERATIONS = 30  # More than small problems ever take, so that their path stays MATLAB's.


class ConjugateDirections:
    """`direction` is the next to search along, and `size` the model's rate of decrease along it."""

    direction: Vector
    size: float
    _residual: Vector

    def __init__(self, projector: Projector, curvature: Callable[[Vector], Vector], residual: Vector) -> None:
        self._projector, self._curvature = projector, curvature
        self._project: Callable[[Vector], tuple[Vector, Vector]] = self._project_plainly
        self._count = 0
        self._restart(residual)
        self.residual_norm = self.size**0.5
        self._norm_per_root_size = 1.0

    def advance(self, gradient_change: Vector) -> None:
        """After the exact step along `direction`, which changed the model's gradient by this much."""
        self._count += 1
        # Going on from the projected residual keeps rounding errors small: [NW06] section 16.3.
        projected, self._residual = self._project(self._residual + gradient_change)
        previous, self.size = self.size, float(projected.dot(self._residual))
        self.direction = self.size / previous * self.direction - projected
        self.residual_norm = self._norm_per_root_size * self.size**0.5
        if self._count == PLAIN_ITERATIONS and self._projector.slacks.size and self.size > 0:
            self._precondition()

    def _restart(self, residual: Vector) -> None:
        projected, self._residual = self._project(residual)
        self.direction, self.size = -projected, float(projected.dot(self._residual))

    def _project_plainly(self, residual: Vector) -> tuple[Vector, Vector]:
        projected = self._projector.split(residual)[0]
        return projected, projected

    def _precondition(self) -> None:
        """Project in the metric G = diag(γ I, SΛ) from now on, where γ is the size of H along the last direction."""
        n, slacks, jacobian = self._projector.n, self._projector.slacks, self._projector.jacobian
        dx = self.direction[:n]
        metric = self._curvature(np.concatenate((dx, np.ones(slacks.size))))
        metric[:n] = np.divide(norm(metric[:n]), norm(dx))
        if not 0 < metric[0] < np.inf:
            return
        # A solver of its own, for the projector's factorisation is still in use.
        solve = KktSolver().factor(metric[:n], jacobian, slacks * slacks / metric[n:], convex=True)
        if solve is None:
            return

        def project(residual: Vector) -> tuple[Vector, Vector]:
            """p in the null space of Â such that residual = G p + Âᵀz, and G p."""
            bottom = np.concatenate((np.zeros(jacobian.equalities), -slacks * residual[n:] / metric[n:]))
            px, z = solve(residual[:n], bottom)
            projected = np.concatenate((px, (residual[n:] - slacks * z[jacobian.equalities :]) / metric[n:]))
            return projected, metric * projected

        self._project = project
        self._restart(self._residual)
        # The reduction still to be made is measured in the new norm.
        self._norm_per_root_size = self.residual_norm / self.size**0.5 if self.size > 0 else 0.0
        self.residual_norm = self._norm_per_root_size * self.size**0.5
