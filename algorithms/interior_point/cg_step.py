"""The conjugate-gradient step: a trust-region iteration on eq. 40 and 41, after [BHN99]."""

import numpy as np

from optimcompat.algorithms.arrays import Vector, all_finite, norm
from optimcompat.algorithms.interior_point.curvature import Hessian
from optimcompat.algorithms.interior_point.linear.projection import Projector
from optimcompat.algorithms.interior_point.merit import (
    SUFFICIENT_DECREASE,
    constraints_to_blame,
    longest_step,
    merit,
    negligible,
    rounding_allowance,
    sufficient_penalty,
    trial_point,
)
from optimcompat.algorithms.interior_point.multipliers import least_squares_iterate
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move, Primal
from optimcompat.algorithms.interior_point.subproblems import dogleg_points, normal_step, tangential_step

MOSTLY_TANGENTIAL = 0.1  # A rejected step whose normal part is this small earns a second-order correction.
SHRINK = 0.5  # of a rejected step: beam5_ip row 18, hs027
LARGEST_RADIUS = 1e100  # Its square is still a number.


def cg_step(context: Context, iterate: Iterate, hessian: Hessian, controls: Controls) -> Move:
    """Shrink the trust region until a step lowers the merit function, or is too short to matter."""
    form, settings, solver = context
    primal, slopes, z, _ = iterate
    x, slacks, mu, n = primal.sample.x, primal.slacks, controls.barrier, primal.sample.x.size
    projector = Projector(solver, slopes.jacobian, slacks)
    points = dogleg_points(context, projector, primal.residual)
    gradient = np.concatenate((slopes.gradient, np.full(slacks.size, -mu)))
    complementarity = slacks * z[slopes.jacobian.equalities :]

    def curvature(d: Vector) -> Vector:
        return np.concatenate((hessian.dot(d[:n]), complementarity * d[n:]))

    penalty, radius, spent = controls.penalty, min(controls.radius, LARGEST_RADIUS), 0
    while not context.exhausted():
        normal = normal_step(projector, primal.residual, points, radius)
        step, count = tangential_step(context, projector, curvature, gradient, normal, radius)
        spent += count
        if not all_finite(step):
            break
        model = float(step.dot(gradient + curvature(step) / 2))
        gain = max(primal.infeasibility - norm(primal.residual + projector.times(normal)), 0.0)
        penalty = sufficient_penalty(penalty, model, gain)
        current, predicted = merit(primal, mu, penalty), penalty * gain - model
        ceiling = current + rounding_allowance(current) - SUFFICIENT_DECREASE * max(predicted, 0.0)
        trial = _trial(context, primal, step)
        if (
            merit(trial, mu, penalty) > ceiling
            and constraints_to_blame(primal, trial, mu)
            and _tangential(normal, step)
            and not context.exhausted()
        ):
            corrected = step + projector.shortest(-trial.residual)
            trial = _trial(context, primal, longest_step(corrected[n:]) * corrected)
        reached = merit(trial, mu, penalty)
        if reached <= ceiling and (trial_slopes := form.differentiate(trial.sample)).derivatives.defined:
            radius = _next_radius(radius, norm(step), current - reached, predicted)
            following = least_squares_iterate(context, trial, trial_slopes, mu)
            return Move(
                following, controls._replace(penalty=penalty, radius=radius, after_cg=True), spent, shortened=True
            )
        if negligible(step[:n], x, settings.step_tolerance):
            return Move(None, controls, spent, step[:n])
        radius = SHRINK * min(radius, norm(step))
    return Move(None, controls, spent)


def _trial(context: Context, primal: Primal, step: Vector) -> Primal:
    x = primal.sample.x
    return trial_point(context.form, x + step[: x.size], primal.slacks * (1 + step[x.size :]))


def _tangential(normal: Vector, step: Vector) -> bool:
    return norm(normal) <= MOSTLY_TANGENTIAL * norm(step - normal)


def _next_radius(radius: float, length: float, actual: float, predicted: float) -> float:
    """[BHN99] eq. 3.55."""
    if actual >= 0.9 * predicted:
        return max(7 * length, radius)
    return max(2 * length, radius) if actual >= 0.3 * predicted else radius
