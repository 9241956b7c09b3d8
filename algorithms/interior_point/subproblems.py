"""The two halves of a conjugate-gradient step, in the scaled variables d = (dx, S⁻¹ds): [BHN99] section 3."""

from collections.abc import Callable

import numpy as np

from optimcompat.algorithms.arrays import Vector, norm
from optimcompat.algorithms.interior_point.linear.conjugate_directions import ConjugateDirections
from optimcompat.algorithms.interior_point.linear.projection import Projector
from optimcompat.algorithms.interior_point.merit import TO_BOUNDARY, longest_step
from optimcompat.algorithms.interior_point.state import Context

NORMAL_SHARE = 0.8  # ζ: the normal step leaves some of the trust region to the tangential step


def dogleg_points(context: Context, projector: Projector, residual: Vector) -> tuple[Vector, Vector]:
    """The Cauchy and Newton points of min ‖Â d + residual‖. Both leave honoured bounds' slacks equal to distances."""
    form, jacobian, slacks = context.form, projector.jacobian, projector.slacks
    dx, of_slacks = -jacobian.transposed_times(residual), -slacks * residual[jacobian.equalities :]
    if form.honored:
        index, sign = form.bounds
        distances = slacks[-form.honored :]
        dx /= 1 + np.bincount(index, distances**-2, dx.size)
        of_slacks[-form.honored :] = -sign * dx[index] / distances
    descent = np.concatenate((dx, of_slacks))
    change = projector.times(descent)
    length = -residual.dot(change) / change.dot(change)
    return (length if np.isfinite(length) else 0.0) * descent, projector.shortest(-residual)


def normal_step(projector: Projector, residual: Vector, points: tuple[Vector, Vector], radius: float) -> Vector:
    """The better of the dogleg and the shortened Newton step. Neither takes a slack more than halfway to zero."""
    (cauchy, newton), n = points, projector.n
    radius, fraction, origin = NORMAL_SHARE * radius, TO_BOUNDARY / 2, np.zeros(newton.size)
    reach = _reach(origin, newton, radius, n, fraction)
    if reach >= 1:
        return newton
    if (along_cauchy := _reach(origin, cauchy, radius, n, fraction)) < 1:
        dogleg = along_cauchy * cauchy
    else:
        dogleg = cauchy + min(1.0, _reach(cauchy, newton - cauchy, radius, n, fraction)) * (newton - cauchy)
    return min(dogleg, reach * newton, key=lambda step: norm(residual + projector.times(step)))


def tangential_step(
    context: Context,
    projector: Projector,
    curvature: Callable[[Vector], Vector],
    gradient: Vector,
    normal: Vector,
    radius: float,
) -> tuple[Vector, int]:
    """The whole step and its cost: projected conjugate gradients on eq. 40, from the normal step, after Steihaug."""
    settings, n = context.settings, projector.n
    limit = settings.max_cg_iterations
    if limit is None:
        equalities = projector.jacobian.equalities
        limit = 2 * (n - equalities if equalities < n else n)  # So many equalities may well be dependent.
    step = inside = normal
    blocked: Vector | None = None  # the direction by which the path last left the slacks' bounds
    search = ConjugateDirections(projector, curvature, gradient + curvature(normal))
    enough = max(settings.cg_tolerance * search.residual_norm, settings.cg_absolute_tolerance)
    count = 0
    while count < limit and search.residual_norm > enough:
        direction, count = search.direction, count + 1
        product = curvature(direction)
        bend, to_edge = float(direction.dot(product)), _to_sphere(step, direction, radius)
        length = min(search.size / bend, to_edge) if bend > 0 else to_edge
        if blocked is None:
            inside = step
        step = step + length * direction
        if longest_step(step[n:]) == 1:
            blocked = None
        elif blocked is None:
            blocked = length * direction
        if length == to_edge:
            break
        search.advance(length * product)
    if blocked is not None:
        step = inside + min(1.0, _reach(inside, blocked, radius, n, TO_BOUNDARY)) * blocked
    return step, count


def _reach(start: Vector, direction: Vector, radius: float, n: int, fraction: float) -> float:
    """How far one may go within the trust region, with no scaled slack step below -fraction."""
    falling = direction[n:] < 0
    room = (start[n:][falling] + fraction) / -direction[n:][falling]
    return max(0.0, min(_to_sphere(start, direction, radius), float(room.min(initial=np.inf))))


def _to_sphere(start: Vector, direction: Vector, radius: float) -> float:
    a, b = float(direction.dot(direction)), float(start.dot(direction))
    c = max(radius * radius - float(start.dot(start)), 0.0)
    if not a > 0:
        return np.inf
    root = (b * b + a * c) ** 0.5
    return c / (b + root) if b > 0 else (root - b) / a
