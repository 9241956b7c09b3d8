"""Search directions beside the plain QP step: its relaxed form, and the second-order correction."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, max_abs
from optimcompat.algorithms.problem import Point
from optimcompat.algorithms.sqp.model import Model
from optimcompat.algorithms.sqp.qp import Solution, solve_qp
from optimcompat.algorithms.sqp.region import Region

STEERING = 0.1  # the share of the violation that a relaxed step should remove, where any step can
HIGHEST_PRICE = 1e8  # of a unit of violation, relative to the gradient


class Step(NamedTuple):
    direction: Vector
    duals: Vector
    relief: Vector  # the fall in each constraint's violation that the linearisation predicts
    relaxed: bool = False


def relaxed_step(model: Model, hessian: Dense, duals: Vector) -> Step:
    """A step that may violate the linearised constraints, at a price ([ALG] "Reformulated Feasibility Routines").

    The price starts at the largest multiplier, and its curvature is the mean of the Hessian's diagonal. That gives
    the last steps of beam5_sqp_old_loose and beam10_sqp_old_loose to every digit. Ours: the price is at least the
    gradient's size, and rises while the step does little for feasibility, as in [NW06] algorithm 18.5.
    """
    n, lowest = model.gradient.size, max(1.0, max_abs(model.gradient))
    price, curvature = min(max(lowest, max_abs(duals[n:])), HIGHEST_PRICE * lowest), hessian.trace() / n
    step = Step(np.zeros(n), duals, np.zeros(model.violations.size), True)
    while price <= HIGHEST_PRICE * lowest:
        found = elastic_qp(hessian, model.gradient, model.region, price, curvature, step.duals)
        if found is None:
            break
        relief = model.violations - np.maximum(model.region.excess(found.step)[n:], 0)
        if step.relief.sum() > 0 and relief.sum() < 1.1 * step.relief.sum():
            break
        step = Step(found.step, found.duals, relief, True)
        if relief.sum() >= STEERING * model.violations.sum():
            break
        price *= 100
    return step


def corrected(model: Model, hessian: Dense, step: Step, reached: Point) -> Solution | None:
    """The QP again, with the constraints' curvature along the step added to their values ([NW06] section 18.3)."""
    region, n = model.region, model.gradient.size
    upper, lower = region.upper.copy(), region.lower.copy()
    upper[n:] = region.jacobian.dot(step.direction) - np.concatenate((reached.inequalities, reached.equalities))
    lower[region.first_equality :] = upper[region.first_equality :]
    return solve_qp(hessian, model.gradient, region._replace(lower=lower, upper=upper), step.duals)


def elastic_qp(H: Dense, g: Vector, region: Region, price: float, curvature: float, warm: Vector) -> Solution | None:
    """Each violation u >= 0 of a linearised constraint is a new variable that costs price·u + ½·curvature·u²."""
    (jacobian, lower, upper, first_equality), n = region, g.size
    # An equality can be missed either way, so it gets a second variable.
    rows = np.concatenate((np.arange(len(jacobian)), np.arange(first_equality - n, len(jacobian))))
    elastic = np.eye(len(jacobian))[:, rows] * np.where(np.arange(rows.size) < len(jacobian), -1, 1)
    wide_H = np.eye(n + rows.size) * curvature
    wide_H[:n, :n] = H
    wide = Region(
        np.hstack((jacobian, elastic)),
        np.concatenate((lower[:n], np.zeros(rows.size), lower[n:])),
        np.concatenate((upper[:n], np.full(rows.size, np.inf), upper[n:])),
        first_equality + rows.size,
    )
    # The guess: u stays at zero, unless its constraint was active and is violated on u's side.
    limits, side = region.binding(warm)[n + rows], -elastic.sum(axis=0)
    held = np.where((warm[n + rows] * side > 0) & (limits * side < -1e-9), 0, -1.0)
    wide_warm = np.concatenate((warm[:n], held, warm[n:]))
    found = solve_qp(wide_H, np.concatenate((g, np.full(rows.size, price))), wide, wide_warm)
    return found and Solution(found.step[:n], np.delete(found.duals, slice(n, n + rows.size)))
