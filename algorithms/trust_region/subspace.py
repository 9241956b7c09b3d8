"""The plane in which the trust-region problem is solved (eq. 2 to 4), found by preconditioned conjugate gradients."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EPS, Dense, Vector, all_finite, norm
from optimcompat.algorithms.trust_region.equalities import Equalities
from optimcompat.algorithms.trust_region.model import Model
from optimcompat.algorithms.trust_region.preconditioner import precondition

Operator = Callable[[Vector], Vector]
PARALLEL = 1e-8  # sine of the angle below which two directions span only a line


class Effort(NamedTuple):
    """How hard conjugate gradients try."""

    bandwidth: float
    tolerance: float
    max_iterations: float


class Direction(NamedTuple):
    vector: Vector  # an approximate Newton step, or else a direction of curvature that is not positive
    convex: bool
    iterations: int


class Subspace(NamedTuple):
    basis: Dense  # one or two orthonormal rows, along which the model's matrix is diagonal
    curvatures: Vector  # ascending
    slopes: Vector
    convex: bool
    cg_iterations: int

    def minimiser(self, radius: float) -> Vector:
        return solve_diagonal(self.curvatures, self.slopes, radius) @ self.basis

    def newton_decrease(self) -> float:
        """What the model promises when no radius holds the step back."""
        if not self.convex or self.curvatures[0] <= 0:
            return np.inf
        return float(self.slopes @ (self.slopes / self.curvatures)) / 2


def find_subspace(model: Model, equalities: Equalities | None, effort: Effort) -> Subspace | None:
    """None if the model overflows or is undefined."""
    preconditioner = precondition(model.matrix(), effort.bandwidth)
    if equalities is None:
        direction = conjugate_gradients(model.times, model.gradient, preconditioner.solve, effort)
        # Beside negative curvature stands D⁻² sgn(g), which does not fade as the gradient does ([BCL99]).
        descent = model.gradient if direction.convex else model.scale * np.sign(model.gradient)
        basis = _orthonormal(direction.vector, descent, lambda vector: vector)
    else:
        direction = conjugate_gradients(
            lambda s: equalities.project(model.times(s)),
            model.gradient,
            equalities.preconditioner(preconditioner.matrix()),
            effort,
        )
        basis = _orthonormal(direction.vector, model.gradient, equalities.project)
    if not basis.size or not all_finite(basis):
        return None
    reduced = basis @ np.column_stack([model.times(row) for row in basis])
    if not all_finite(reduced):
        return None
    curvatures, axes = np.linalg.eigh(reduced)
    basis = axes.T @ basis
    return Subspace(basis, curvatures, basis @ model.gradient, direction.convex, direction.iterations)


def conjugate_gradients(times: Operator, gradient: Vector, solve: Operator, effort: Effort) -> Direction:
    """Solve M p = -gradient until the residual has shrunk by the tolerance, or the curvature is not positive."""
    step, residual = np.zeros(gradient.size), -gradient
    search = solve(residual)
    product = residual @ search
    target = max(effort.tolerance, EPS) ** 2 * product
    iterations = 0
    while iterations < max(effort.max_iterations, 1) and (product > target or not iterations):
        iterations += 1
        image = times(search)
        curvature = search @ image
        if not curvature > 0:
            return Direction(search, False, iterations)
        step += product / curvature * search
        residual -= product / curvature * image
        preconditioned = solve(residual)
        previous, product = product, residual @ preconditioned
        search = preconditioned + product / previous * search
    return Direction(step, True, iterations)


def _orthonormal(first: Vector, second: Vector, project: Operator) -> Dense:
    rows: list[Vector] = []
    for vector in (first, second):
        length = norm(vector)
        for _ in range(2 if rows else 0):  # Twice, because the two directions can be nearly parallel.
            vector = project(vector - (rows[0] @ vector) * rows[0])
        if norm(vector) > PARALLEL * length:
            rows.append(vector / norm(vector))
    return np.array(rows)


def solve_diagonal(curvatures: Vector, slopes: Vector, radius: float) -> Vector:
    """Minimise slopes·y + ½ Σ curvatures y² over ‖y‖ ≤ radius, for ascending curvatures (Moré and Sorensen 1983)."""
    if curvatures[0] > 0 and norm(slopes / curvatures) <= radius:
        return -slopes / curvatures
    gaps = curvatures - min(curvatures[0], 0)
    # No component may pass the radius. From this shift, Newton's method on the secular equation rises to the root.
    shift = max((abs(slopes) / radius - gaps).max(), 0)
    for _ in range(50):
        weights = np.where(gaps + shift > 0, 1 / (gaps + shift), 0.0)
        y = -slopes * weights / radius
        length = norm(y)
        if not length > 1 + 1e-12:
            break
        shift += (length - 1) * length**2 / (y @ (y * weights))
    if shift == 0 and curvatures[0] < 0:  # The hard case: no slope along the negative curvature.
        y[0] = max(1 - length**2, 0) ** 0.5
    return y * radius
