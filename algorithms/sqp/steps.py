"""Search directions: the QP step, its relaxed form, and the second-order correction."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, max_abs
from optimcompat.algorithms.problem import Point
from optimcompat.algorithms.sqp.model import Model, infeasibility
from optimcompat.algorithms.sqp.qp import Solution, solve_qp
from optimcompat.algorithms.sqp.region import Region

STEERING = 0.1  # the share of the infeasibility that a relaxed step should remove, where any step can
HIGHEST_PRICE = 1e8  # of a unit of violation, relative to the gradient


class Step(NamedTuple):
    direction: Vector
    duals: Vector
    relief: float  # the fall in infeasibility that the linearisation predicts
    relaxed: bool = False


def relaxed_step(model: Model, hessian: Dense, duals: Vector) -> Step:
    """A step that may violate the linearised constraints, at a price ([ALG] "Reformulated Feasibility Routines").

    The price starts at the largest multiplier, which gives the last rows of beam5_sqp_old_loose and
    beam10_sqp_old_loose to every digit. Ours: it is at least the gradient's size, and rises while the step
    does little for feasibility, as in [NW06] algorithm 18.5.
    """
    n, before = model.gradient.size, infeasibility(model.point)
    lowest = max(1.0, max_abs(model.gradient))
    price = min(max(lowest, max_abs(duals[n:])), HIGHEST_PRICE * lowest)
    step = Step(np.zeros(n), duals, 0.0, True)
    while price <= HIGHEST_PRICE * lowest and (found := _elastic_qp(model, hessian, price)):
        relief = before - float(np.maximum(model.region.excess(found.step)[n:], 0).sum())
        if step.relief > 0 and relief < 1.1 * step.relief:
            break
        step = Step(found.step, found.duals, relief, True)
        if relief >= STEERING * before:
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


def _elastic_qp(model: Model, hessian: Dense, price: float) -> Solution | None:
    """Each violation u >= 0 is a new variable that costs price·u + ½βu², where β is the mean of H's diagonal.

    The form is Spellucci's and Tone's, as [ALG] cites them; β is inferred from beam10_sqp_old_loose.
    """
    (jacobian, lower, upper, first_equality), n = model.region, model.gradient.size
    identity = np.eye(len(jacobian))
    elastic = np.hstack((-identity, identity[:, first_equality - n :]))  # An equality can be missed either way.
    extra = elastic.shape[1]
    wide = np.eye(n + extra) * (hessian.trace() / n)
    wide[:n, :n] = hessian
    region = Region(
        np.hstack((jacobian, elastic)),
        np.concatenate((lower[:n], np.zeros(extra), lower[n:])),
        np.concatenate((upper[:n], np.full(extra, np.inf), upper[n:])),
        first_equality + extra,
    )
    found = solve_qp(wide, np.concatenate((model.gradient, np.full(extra, price))), region, np.zeros(region.upper.size))
    return found and Solution(found.step[:n], np.delete(found.duals, slice(n, n + extra)))
