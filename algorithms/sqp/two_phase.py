"""Two marks that MATLAB's own QP method leaves on a step, and that the exact solution lacks.

That method ([ALG] eq. 19 to 26) starts on the previous working set, finds a feasible point by an LP if it must,
and then descends. Both marks are tiny, but one shows in printed tables and the other decides exit flags.
"""

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, largest, norm
from optimcompat.algorithms.sqp.model import Model
from optimcompat.algorithms.sqp.qp import Solution, solve_qp, solve_quickly
from optimcompat.algorithms.sqp.region import Region

# The LP stops this far inside the constraints. That explains, to the last printed digit, rows 4 to 6 of
# rosen_suzuki_sqp, row 3 of sqp_two_cones_diverges, and beam5_sqp_old and beam10_sqp_old from row 7 on.
MARGIN = 1e-5
# A descent step shorter than this is not taken. hs016_sqp, hs035_sqp and hs042_sqp end where they were before
# such a step; hs001_sqp takes one of 1.04e-6.
SHORTEST_DESCENT = 1e-6


def with_margin(model: Model, hessian: Dense, exact: Solution, before: Vector, last_move: Vector) -> Solution:
    """Keep MARGIN from a newly active inequality, if the LP was needed to satisfy it.

    `before` holds the previous QP's multipliers. Rather than run the LP, we take the case that the tables show:
    the inequality is the most violated one where the method starts, and the old working set can stay as it is.
    """
    region, n = model.region, model.gradient.size
    inequalities = slice(n, region.first_equality)
    if not np.count_nonzero(exact.duals[inequalities][before[inequalities] == 0]):
        return exact
    held = region.working_set(before)
    if np.count_nonzero(held) >= n:
        return exact
    starts = [region.nearest_on(before, guess) for guess in (last_move, np.zeros(n))] if held.any() else [last_move]
    excess = min(map(region.excess, starts), key=largest)
    worst = int(excess.argmax())
    if not excess[worst] > MARGIN or worst < n or held[worst] or not exact.duals[worst]:
        return exact
    narrowed = region._replace(upper=region.upper.copy())
    narrowed.upper[worst] -= MARGIN
    shifted = _can_keep(narrowed, before) and solve_qp(hessian, model.gradient, narrowed, exact.duals)
    # Ours: where the margin is not small beside the step, as with a badly scaled constraint, it only does harm.
    return shifted if shifted and norm(shifted.step - exact.step) < 0.01 * norm(exact.step) else exact


def without_short_descent(region: Region, exact: Solution, step_tolerance: float) -> Solution:
    """Of a very short step, keep only the part that restores the active constraints."""
    if norm(exact.step) >= min(SHORTEST_DESCENT, step_tolerance):
        return exact
    return Solution(region.nearest_on(exact.duals, np.zeros(exact.step.size)), exact.duals)


def _can_keep(region: Region, duals: Vector) -> bool:
    """Whether some allowed step holds the whole working set of `duals`."""
    held, binding, n = region.working_set(duals), region.binding(duals), region.jacobian.shape[1]
    lower, upper = np.where(held, binding, region.lower), np.where(held, binding, region.upper)
    return solve_quickly(np.eye(n), np.zeros(n), region._replace(lower=lower, upper=upper), duals) is not None
