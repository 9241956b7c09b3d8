"""The ℓ1 merit function of [ALG] eq. 30: its penalty, and the line search on it."""

from typing import NamedTuple, TypeAlias

import numpy as np

from optimcompat.algorithms.arrays import EPS, Dense, Vector, max_abs, norm
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.problem import Point
from optimcompat.algorithms.sqp.model import Model, linearise, violations
from optimcompat.algorithms.sqp.steps import Step, corrected

Penalty: TypeAlias = float | Vector  # MATLAB has one for all constraints; a restarted run has one for each

# The penalty over the least value that makes the step's model of the merit function fall. The step lengths of
# rosen_suzuki_sqp and beam5_sqp_old confine it to [1.47, 1.51].
PENALTY_MARGIN = 1.5
ARMIJO = 1e-4  # [NW06] section 3.1
BACKTRACK = 0.7  # read off every recorded table
# The rest are ours.
LONGEST_CORRECTION = 2.0  # relative to the step; the longest in any recorded run is 0.53
CAREFUL_BACKTRACK = 0.3
CAREFUL_REACH = 3.0  # of a first trial, relative to x
CAREFUL_RESOLUTION = 1e-8  # the size under which a variable counts as zero


class Search(NamedTuple):
    """How the line search backtracks, and when it gives up."""

    step_tolerance: float
    max_evaluations: float
    careful: bool = False  # after a restart, when there is no path of MATLAB's left to follow

    def first_length(self, d: Vector, x: Vector) -> float:
        return CAREFUL_REACH / max(CAREFUL_REACH, max_abs(d / np.maximum(abs(x), 1))) if self.careful else 1.0

    def negligible(self, displacement: Vector, x: Vector, *, productive: bool = True) -> bool:
        """MATLAB's test is absolute for |x| < 1. A careful search lets tiny variables move while that pays."""
        floor = CAREFUL_RESOLUTION if self.careful and productive else 1.0
        return not max_abs(displacement / np.maximum(abs(x), floor)) >= max(self.step_tolerance, EPS)


class Move(NamedTuple):
    model: Model  # at the new point; the old model itself if no point was acceptable
    length: float
    displacement: Vector  # the one that would have been tried next, if no point was acceptable
    duals: Vector  # of the QP that gave the direction
    stalled: bool  # the displacement is negligible


def updated_penalty(penalty: Penalty, model: Model, hessian: Dense, step: Step, *, first: bool) -> Penalty:
    """The rule of [WMNO06] section 3.1, to which [ALG] refers, except that the penalty may also fall.

    It falls in rosen_suzuki_sqp, the beam tables, hs027_sqp, hs042_sqp and hs043_sqp, each time to 0.58 of its
    value or less. It does not fall in the first iteration (hs011_sqp), nor to 0.70 of its value (hs012_sqp).
    """
    d = step.direction
    if isinstance(penalty, np.ndarray):  # Powell's rule, [ALG] eq. 31, which no scaling of a constraint affects
        least = PENALTY_MARGIN * abs(step.duals[d.size :])
        return np.maximum(least, (penalty + least) / 2)
    cost, relief = float(d.dot(model.gradient)) + 0.5 * float(d.dot(hessian.dot(d))), _priced(1.0, step.relief)
    if not (cost > 0 and relief > 0):
        return penalty
    wanted = PENALTY_MARGIN * cost / relief
    return wanted if wanted > penalty or (PENALTY_MARGIN * wanted < penalty and not first) else penalty


def line_search(
    evaluator: Evaluator, model: Model, hessian: Dense, step: Step, penalty: Penalty, search: Search, *, first: bool
) -> Move:
    """Backtrack along x + αd, or along the arc x + αd + α²e once a correction e has been made."""
    x, d, duals = model.point.x, step.direction, step.duals
    merit = model.point.f + _priced(penalty, model.violations)
    slope = min(0.0, float(d.dot(model.gradient)) - _priced(penalty, step.relief))
    length = search.first_length(d, x)
    displacement, bend = d if length == 1 else length * d, None
    while True:
        target = inside(evaluator, x + displacement)
        if not np.count_nonzero(target - x):
            evaluator.count_again()
            return Move(model._replace(), length, target - x, duals, True)
        trial = evaluator.evaluate(target, order=int(length == 1))
        violated = violations(trial)
        rise = trial.f + _priced(penalty, violated) - merit if trial.defined else np.inf
        # At a solution the step is rounding error, and so is its effect; hs055_sqp and others take it.
        if rise <= ARMIJO * length * slope or (abs(rise) <= 4 * EPS * abs(merit) and search.negligible(d, x)):
            if (derivatives := evaluator.differentiate(trial)).defined:
                stalled = search.negligible(displacement, target, productive=abs(rise) > 1e-6 * abs(merit))
                reached = linearise(evaluator.problem, trial, derivatives, violated)
                return Move(reached, length, target - x, duals, stalled)
        elif length == 1 and bend is None and _calls_for_correction(model, step, trial, search, first):
            found = corrected(model, hessian, step, trial)
            if found and 0 < norm(found.step - d) <= LONGEST_CORRECTION * norm(d):
                displacement, bend, duals = found.step, found.step - d, found.duals
                continue
        length *= CAREFUL_BACKTRACK if search.careful else BACKTRACK
        displacement = length * d if bend is None else length * d + length**2 * bend
        stalled = search.negligible(displacement, x)
        if stalled or evaluator.count >= search.max_evaluations:
            return Move(model, length, displacement, duals, stalled)


def inside(evaluator: Evaluator, x: Vector) -> Vector:
    """A step respects the bounds, but x + (ub - x) may round to beyond ub."""
    return np.minimum(np.maximum(x, evaluator.problem.lb), evaluator.problem.ub) if evaluator.bounded else x


def _calls_for_correction(model: Model, step: Step, trial: Point, search: Search, first: bool) -> bool:
    """The violation grew ([ALG]) and the objective fell ([WMNO06] section 3.2), so curvature is to blame.

    hs029_sqp, hs034_sqp, hs042_sqp and row 20 of beam10_sqp_old need the correction, its multipliers and the arc.
    edge_unbounded_par_sqp needs it in every such iteration but the first.
    """
    if step.relaxed or not trial.defined or not (search.careful or (trial.f < model.point.f and not first)):
        return False
    return bool(violations(trial).sum() > model.violations.sum())


def _priced(penalty: Penalty, amounts: Vector) -> float:
    return float(penalty.dot(amounts)) if isinstance(penalty, np.ndarray) else penalty * sum(amounts.tolist())
