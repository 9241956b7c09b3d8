"""The merit function of eq. 35, and the trial points that it judges."""

import numpy as np

from optimcompat.algorithms.arrays import EPS, Vector, largest, norm
from optimcompat.algorithms.interior_point.form import Form
from optimcompat.algorithms.interior_point.state import Primal, with_slacks

TO_BOUNDARY = 0.995  # τ: no step takes a slack or multiplier more than this part of the way to zero
INFEASIBILITY_SHARE = 0.3  # ρ of [BHN99]: the part of the predicted decrease that must come from the constraints
FIRST_PENALTY = 1.0  # ν at the start of each barrier problem: beam5_ip row 21 needs it lower than row 17 does
PENALTY_GROWTH = 1.5  # the least factor by which ν rises, if it does, after [BGN00]; with ρ, it fits both beam tables
SUFFICIENT_DECREASE = 1e-8  # η of [WMNO06]


def merit(primal: Primal, barrier: float, penalty: float) -> float:
    """Infinite where the functions are undefined, so that such a point is rejected like any other bad one."""
    if not primal.sample.point.defined:
        return np.inf
    return primal.sample.f - barrier * primal.log_slacks + penalty * primal.infeasibility


def sufficient_penalty(penalty: float, model: float, gain: float) -> float:
    """ν for a step that is predicted to raise the barrier objective by `model` and cut infeasibility by `gain`."""
    needed = model / ((1 - INFEASIBILITY_SHARE) * gain) if gain > 0 else 0.0
    return max(needed, PENALTY_GROWTH * penalty) if needed > penalty else penalty


def ample_penalty(multipliers: Vector) -> float:
    """Twice the least ν that makes a solution with these multipliers a minimum of the merit function."""
    return 2 * norm(multipliers)


def rounding_allowance(value: float) -> float:
    """An increase of the merit function that rounding alone can explain, as in [WB06] section 3.10."""
    return 10 * EPS * abs(value)


def constraints_to_blame(primal: Primal, trial: Primal, mu: float) -> bool:
    """Whether the barrier objective fell, so that the constraints' curvature alone spoilt the step.

    Only then is a second-order correction tried: hs027 against ip_rosen_unit_disk.
    """
    return merit(trial, mu, 0.0) <= merit(primal, mu, 0.0) and trial.infeasibility > 0


def longest_step(relative_change: Vector, fraction: float = TO_BOUNDARY) -> float:
    """The largest α ≤ 1 for which no entry of 1 + α·relative_change is below 1 - fraction."""
    worst = relative_change.item(relative_change.argmin()) if relative_change.size else 0.0
    return fraction / -worst if worst < -fraction else 1.0


def trial_point(form: Form, x: Vector, slacks: Vector) -> Primal:
    """Evaluate at x. A slack that is less than its constraint allows is raised, which can only lower the merit.

    That happens before the point is judged: inferred from hs012, hs015 and hs033.
    """
    sample = form.evaluate(x)
    if slacks.size:
        distances = -sample.values[-slacks.size :]
        slacks = np.maximum(slacks, distances)
        if form.honored:
            slacks[-form.honored :] = distances[-form.honored :]
    return with_slacks(sample, slacks)


def negligible(dx: Vector, x: Vector, tolerance: float) -> bool:
    return not relative_step(dx, x) >= max(tolerance, EPS)


def relative_step(dx: Vector, x: Vector) -> float:
    """The measure of the step test: the largest component, relative to that of x or to 1."""
    return largest(abs(dx) / np.maximum(abs(x), 1.0)) if dx.size else 0.0
