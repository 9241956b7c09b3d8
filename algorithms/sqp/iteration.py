"""One major iteration: a direction, a line search, then new multipliers and a new Hessian."""

from optimcompat.algorithms.arrays import Dense, Vector
from optimcompat.algorithms.bfgs import bfgs_or_reset
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.sqp.merit import Move, Penalty, line_search, updated_penalty
from optimcompat.algorithms.sqp.model import Estimate, Model
from optimcompat.algorithms.sqp.qp import solve_qp
from optimcompat.algorithms.sqp.region import region_at
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.steps import Step, relaxed_step
from optimcompat.algorithms.sqp.stopping import Criteria
from optimcompat.algorithms.sqp.two_phase import with_margin, without_short_descent


def iterate(evaluator: Evaluator, state: State, criteria: Criteria) -> State:
    start = state.move.model
    step = _qp_step(state) or relaxed_step(start, state.hessian, state.duals)
    move, penalty, duals = _follow(evaluator, state, start, step)
    violation = evaluator.violation(move.model.point)
    if move.stalled and not step.relaxed and not criteria.tolerates(violation):
        move, penalty, duals = _retry_relaxed(evaluator, state._replace(penalty=penalty, duals=duals), move)
        violation = evaluator.violation(move.model.point)

    hessian = state.hessian
    if move.model is not start:
        hessian = _updated_hessian(hessian, start, move.model, duals)
        if evaluator.problem.gradient_supplied and not criteria.settings.legacy:
            evaluator.count += 1  # MATLAB calls again for the gradient: rosen_suzuki_sqp against its _old twin.
    estimate = _reported_estimate(state, move, duals, criteria)
    return State(state.number + 1, move, violation, duals, estimate, hessian, penalty, state.search, False)


def _qp_step(state: State) -> Step | None:
    """The step of [ALG] eq. 14; None if the linearised constraints contradict each other."""
    model, _, last_move, before, _ = state.move
    found = solve_qp(state.hessian, model.gradient, model.region, before)
    if found is None:
        return None
    if not (state.fresh or state.search.careful):
        found = with_margin(model, state.hessian, found, before, last_move)
    found = without_short_descent(model.region, found, 0 if state.search.careful else state.search.step_tolerance)
    return Step(found.step, found.duals, model.violations)


def _follow(evaluator: Evaluator, state: State, model: Model, step: Step) -> tuple[Move, Penalty, Vector]:
    """The move along a step, its penalty, and multipliers that move by the same fraction ([NW06] algorithm 18.3)."""
    penalty = updated_penalty(state.penalty, model, state.hessian, step, first=state.fresh)
    move = line_search(evaluator, model, state.hessian, step, penalty, state.search, first=state.fresh)
    if move.model is model:
        return move, penalty, state.duals
    if move.length == 1 or state.search.careful:
        return move, penalty, move.duals
    return move, penalty, state.duals + move.length * (move.duals - state.duals)


def _retry_relaxed(evaluator: Evaluator, state: State, stall: Move) -> tuple[Move, Penalty, Vector]:
    """A stall at an infeasible point gets one relaxed step, within the same iteration and with its derivatives.

    Inferred from the last rows of beam5_sqp_old_loose and beam10_sqp_old_loose.
    """
    old = state.move.model
    region = region_at(evaluator.problem, stall.model.point, old.region.jacobian)
    model = stall.model._replace(gradient=old.gradient, region=region)
    move, penalty, duals = _follow(evaluator, state, model, relaxed_step(model, state.hessian, state.duals))
    return move._replace(model=stall.model) if move.model is model else move, penalty, duals


def _updated_hessian(hessian: Dense, old: Model, new: Model, duals: Vector) -> Dense:
    change = new.gradient - old.gradient + duals[old.gradient.size :].dot(new.region.jacobian - old.region.jacobian)
    return bfgs_or_reset(hessian, new.point.x - old.point.x, change, new.gradient)


def _reported_estimate(state: State, move: Move, duals: Vector, criteria: Criteria) -> Estimate:
    """The multipliers last reported stay while they beat the new ones, as the beam tables' last column shows."""
    model = move.model
    estimate = model.estimate(duals)
    if state.number:
        estimate = model.estimate(state.estimate.duals, estimate)
    if model is state.move.model:
        estimate = model.estimate(move.duals, estimate)
    if move.stalled and not criteria.settings.legacy and not criteria.stationary(model, estimate):
        # The one number in which rosen_suzuki_sqp differs from its _old twin; also hs016_sqp.
        estimate = model.estimate(model.region.fitted_duals(move.duals, model.gradient), estimate)
    return estimate
