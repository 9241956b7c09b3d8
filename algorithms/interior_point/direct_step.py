"""The direct step of eq. 38 and its line search, after [WMNO06] algorithm 2.1."""

from collections.abc import Callable
from math import isfinite
from typing import NamedTuple, TypeAlias

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Vector, norm
from optimcompat.algorithms.interior_point.curvature import Hessian
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.merit import (
    SUFFICIENT_DECREASE,
    constraints_to_blame,
    longest_step,
    merit,
    rounding_allowance,
    sufficient_penalty,
    trial_point,
)
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move, Primal, with_multipliers

SHORTEST_STEP = 1e-5  # δ: a direct step that must be cut to less gives way to a conjugate-gradient step
BACKTRACKS = 3  # beam5_ip row 18, hs001 and hs050 give way after four trials.


class Direction(NamedTuple):
    dx: Vector
    ds: Vector
    dz: Vector


class Ray(NamedTuple):
    """What a line search needs to know of a direction."""

    primal_limit: float  # the longest steps that keep slacks and multipliers clear of zero
    dual_limit: float
    length: float  # in the variables (dx, S⁻¹ds)
    slope: float  # of the barrier objective

    @classmethod
    def along(cls, iterate: Iterate, direction: Direction, mu: float) -> "Ray":
        (primal, slopes, z, _), (dx, ds, dz) = iterate, direction
        relative_ds, equalities = ds / primal.slacks, slopes.jacobian.equalities
        return cls(
            longest_step(relative_ds),
            longest_step(dz[equalities:] / z[equalities:]),
            (float(dx.dot(dx)) + float(relative_ds.dot(relative_ds))) ** 0.5,
            float(slopes.gradient.dot(dx)) - mu * float(np.add.reduce(relative_ds)),
        )


LineSearch: TypeAlias = Callable[[Context, Iterate, Hessian, Controls, Solve, Direction], Move]


def newton_direction(solve: Solve, iterate: Iterate, target: Vector | float) -> Direction:
    """Newton's step towards stationarity, feasibility and Sλ = target."""
    primal, slopes, z, lagrangian_gradient = iterate
    equalities = slopes.jacobian.equalities
    bottom = -primal.sample.values
    bottom[equalities:] -= target / z[equalities:]
    dx, dz = solve(-lagrangian_gradient, bottom)
    return Direction(dx, -(primal.residual + slopes.jacobian.times(dx))[equalities:], dz)


def line_search(
    context: Context,
    iterate: Iterate,
    hessian: Hessian,
    controls: Controls,
    solve: Solve,
    direction: Direction,
    backtracks: int = BACKTRACKS,
) -> Move:
    """Halve the step until the merit function falls enough.

    Inferred from the records: the multipliers' step is halved too (beam10_ip row 9); only a step that the boundary
    did not cut is corrected (beam10_ip row 19); and the radius left for a later conjugate-gradient step is twice
    the scaled step (beam5_ip row 18).
    """
    form, (primal, slopes, z, _), (dx, ds, dz), mu = context.form, iterate, direction, controls.barrier
    primal_limit, dual_limit, length, slope = Ray.along(iterate, direction, mu)
    if not (min(primal_limit, dual_limit) > SHORTEST_STEP and isfinite(length)):
        return Move(None, controls)

    x, slacks, penalty = primal.sample.x, primal.slacks, controls.penalty
    if primal.infeasibility > 0:
        curvature = float(dx.dot(hessian.dot(dx))) + float((z[slopes.jacobian.equalities :] * ds).dot(ds / slacks))
        # Only the curvature is that of the step cut at the boundary: inferred from the beam tables, hs016 and hs019.
        penalty = sufficient_penalty(penalty, slope + primal_limit**2 * max(curvature, 0.0) / 2, primal.infeasibility)
    current = merit(primal, mu, penalty)
    ceiling = current + rounding_allowance(current)
    decrease = SUFFICIENT_DECREASE * primal_limit * (slope - penalty * primal.infeasibility)

    fraction = 1.0
    for attempt in range(backtracks + 1):
        alpha = fraction * primal_limit
        trial = trial_point(form, x + alpha * dx, slacks + alpha * ds)
        dz_taken = (fraction * dual_limit) * dz
        accepted = merit(trial, mu, penalty) <= ceiling + fraction * decrease
        if not accepted and alpha == 1 and constraints_to_blame(primal, trial, mu) and not context.exhausted():
            trial, dz_taken = corrected(context, iterate, solve, direction, trial)
            accepted = merit(trial, mu, penalty) <= ceiling + decrease
        if accepted and (trial_slopes := form.differentiate(trial.sample)).derivatives.defined:
            following = with_multipliers(trial, trial_slopes, z + dz_taken)
            controls = Controls(mu, penalty, 2 * alpha * length, controls.barrier_age, False, controls.shift)
            return Move(following, controls, 0, EMPTY, attempt > 0)
        fraction /= 2
        if controls.after_cg and not attempt and length:  # Back into the trust region at once: hs001, hs027, hs050.
            fraction = min(fraction, controls.radius / (primal_limit * length))
        if fraction <= SHORTEST_STEP or context.exhausted():
            break
    return Move(None, controls)


def corrected(
    context: Context, iterate: Iterate, solve: Solve, direction: Direction, trial: Primal
) -> tuple[Primal, Vector]:
    """The trial point and the multipliers' step after a second-order correction, [WMNO06] section 3.2.

    The sum of step and correction is cut at the boundary, for the multipliers too: inferred from hs012 and hs027.
    """
    primal, (_, jacobian, _), z, _ = iterate
    equalities = jacobian.equalities
    dx, dz = solve(np.zeros(direction.dx.size), -trial.residual)
    ds = direction.ds - (trial.residual + jacobian.times(dx))[equalities:]
    dx, dz = direction.dx + dx, direction.dz + dz
    if not isfinite(norm(dx)):
        return trial, dz
    limit = longest_step(ds / primal.slacks)
    trial = trial_point(context.form, primal.sample.x + limit * dx, primal.slacks + limit * ds)
    return trial, longest_step(dz[equalities:] / z[equalities:]) * dz
