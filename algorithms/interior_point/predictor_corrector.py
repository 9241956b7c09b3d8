"""Mehrotra's predictor-corrector step, which chooses μ as it goes: eq. 39 and what follows it."""

import numpy as np

from optimcompat.algorithms.arrays import Vector, norm
from optimcompat.algorithms.interior_point.barrier import smallest_barrier
from optimcompat.algorithms.interior_point.curvature import Hessian
from optimcompat.algorithms.interior_point.direct_step import Direction, line_search, newton_direction
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.merit import FIRST_PENALTY, longest_step
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move

SMALLEST_CENTERING = 1 / 100
PENALTY_MARGIN = 2
LARGEST_GROWTH = 2  # of the complementarity, in a step that is still accepted


def predictor_corrector_step(
    context: Context, iterate: Iterate, hessian: Hessian, controls: Controls, solve: Solve
) -> Move:
    """No move if the step would double the complementarity or raise the merit function."""
    slacks, equalities = iterate.primal.slacks, iterate.slopes.jacobian.equalities
    multipliers = iterate.multipliers[equalities:]
    complementarity = float(slacks.dot(multipliers)) / slacks.size
    predictor = newton_direction(solve, iterate, 0.0)
    predicted = _complementarity_after(slacks, multipliers, predictor)
    centering = max(min(predicted / complementarity, 1.0) ** 3, SMALLEST_CENTERING)
    barrier = max(centering * complementarity, smallest_barrier(context.settings))
    # Both correctors and the predictor add up to one Newton step.
    direction = newton_direction(solve, iterate, barrier - predictor.ds * predictor.dz[equalities:])
    if not _complementarity_after(slacks, multipliers, direction) < LARGEST_GROWTH * max(complementarity, barrier):
        return Move(None, controls)
    # A new barrier problem need not inherit a penalty far above the multipliers, under which steps only crawl.
    penalty = min(controls.penalty, FIRST_PENALTY + PENALTY_MARGIN * norm(iterate.multipliers))
    proposed = controls._replace(barrier=barrier, penalty=penalty, barrier_age=0)
    return line_search(context, iterate, hessian, proposed, solve, direction, backtracks=0)


def _complementarity_after(slacks: Vector, multipliers: Vector, direction: Direction) -> float:
    """Eq. 39: the mean of sλ after the longest steps that keep both non-negative."""
    ds, dz = direction.ds, direction.dz[-slacks.size :]
    slacks = slacks + longest_step(ds / slacks, 1.0) * ds
    multipliers = multipliers + longest_step(dz / multipliers, 1.0) * dz
    return float(np.mean(slacks * multipliers))
