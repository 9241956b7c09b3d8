"""The ℓ1 merit function f + ν·infeasibility: its one penalty ν, and the line search on it."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EPS, Dense, Vector, max_abs, norm
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.problem import Point
from optimcompat.algorithms.sqp.model import Model, infeasibility, linearise
from optimcompat.algorithms.sqp.steps import Step, corrected

# ν over the least value that makes the step's model of the merit function fall. The step lengths of
# rosen_suzuki_sqp and beam5_sqp_old confine it to [1.47, 1.51].
PENALTY_MARGIN = 1.5
ARMIJO = 1e-4  # [NW06] section 3.1
LONGEST_CORRECTION = 2.0  # ours: relative to the step; the longest in any recorded run is 0.53


class Search(NamedTuple):
    """How the line search backtracks, and when it gives up."""

    step_tolerance: float
    max_evaluations: float
    shrink: float = 0.7  # read off every recorded table
    smallest_scale: float = 1.0  # each component of a step is measured against max(|x|, smallest_scale)

    def negligible(self, displacement: Vector, x: Vector) -> bool:
        return not max_abs(displacement / np.maximum(abs(x), self.smallest_scale)) >= max(self.step_tolerance, EPS)


class Move(NamedTuple):
    model: Model  # at the new point; the old model itself if no point was acceptable
    length: float
    displacement: Vector  # the one that would have been tried next, if no point was acceptable
    duals: Vector  # of the QP that gave the direction
    stalled: bool  # the displacement is negligible


def updated_penalty(penalty: float, model: Model, hessian: Dense, step: Step, *, first: bool) -> float:
    """The rule of [WMNO06] section 3.1, to which [ALG] refers, except that ν may fall as well as rise.

    It falls in rosen_suzuki_sqp, the beam tables, hs027_sqp, hs042_sqp and hs043_sqp, each time to 0.58 of its
    value or less. It does not fall in the first iteration (hs011_sqp), nor to 0.70 of its value (hs012_sqp).
    """
    d = step.direction
    cost = float(d.dot(model.gradient)) + 0.5 * float(d.dot(hessian.dot(d)))
    if not (cost > 0 and step.relief > 0):
        return penalty
    wanted = PENALTY_MARGIN * cost / step.relief
    return wanted if wanted > penalty or (PENALTY_MARGIN * wanted < penalty and not first) else penalty


def line_search(
    evaluator: Evaluator, model: Model, hessian: Dense, step: Step, penalty: float, search: Search, *, first: bool
) -> Move:
    """Backtrack along x + αd, or along the arc x + αd + α²e once a correction e has been made."""
    point, d, duals = model.point, step.direction, step.duals
    merit = point.f + penalty * infeasibility(point)
    slope = min(0.0, float(d.dot(model.gradient)) - penalty * step.relief)
    length, displacement, bend = 1.0, d, None
    while True:
        trial = _evaluate_inside(evaluator, point.x + displacement, order=int(length == 1))
        if trial.defined:
            rise = trial.f + penalty * infeasibility(trial) - merit
            # At a solution the step is rounding error, and so is its effect; hs004_sqp and others take it.
            if rise <= ARMIJO * length * slope or (abs(rise) <= 4 * EPS * abs(merit) and search.negligible(d, point.x)):
                derivatives = evaluator.differentiate(trial)
                if derivatives.defined:
                    reached = linearise(evaluator.problem, trial, derivatives)
                    judge = search if abs(rise) > 1e-6 * abs(merit) else search._replace(smallest_scale=1.0)
                    return Move(reached, length, trial.x - point.x, duals, judge.negligible(displacement, trial.x))
            elif length == 1 and bend is None and not first and _curvature_is_to_blame(point, trial, step):
                found = corrected(model, hessian, step, trial)
                if found and norm(found.step - d) <= LONGEST_CORRECTION * norm(d):
                    displacement, bend, duals = found.step, found.step - d, found.duals
                    continue
        length *= search.shrink
        displacement = length * d if bend is None else length * d + length**2 * bend
        stalled = search.negligible(displacement, point.x)
        if stalled or evaluator.count >= search.max_evaluations:
            return Move(model, length, displacement, duals, stalled)


def _curvature_is_to_blame(point: Point, trial: Point, step: Step) -> bool:
    """The objective fell ([WMNO06] section 3.2) and the violation grew ([ALG]).

    hs029_sqp, hs034_sqp, hs042_sqp and row 20 of beam10_sqp_old need the correction, its multipliers and the arc.
    edge_unbounded_par_sqp needs it in every such iteration but the first.
    """
    return not step.relaxed and trial.f < point.f and infeasibility(trial) > infeasibility(point)


def _evaluate_inside(evaluator: Evaluator, x: Vector, order: int) -> Point:
    if evaluator.bounded:  # The QP respects the bounds, but x + (ub - x) may round to beyond ub.
        x = np.minimum(np.maximum(x, evaluator.problem.lb), evaluator.problem.ub)
    return evaluator.evaluate(x, order)
