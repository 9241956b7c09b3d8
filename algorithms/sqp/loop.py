"""The main loop: line-search SQP after [NW06] algorithm 18.3."""

import numpy as np

from optimcompat.algorithms.arrays import Dense, Vector, max_abs
from optimcompat.algorithms.bfgs import damped_bfgs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.merit import Move, Search, line_search, updated_penalty
from optimcompat.algorithms.sqp.model import Model, infeasibility, linearise, region_at
from optimcompat.algorithms.sqp.optimality import Estimate, best_estimate, fitted_duals
from optimcompat.algorithms.sqp.qp import solve_qp
from optimcompat.algorithms.sqp.safeguards import Rescuer, tiny_slope
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.steps import Step, relaxed_step
from optimcompat.algorithms.sqp.stopping import Tests
from optimcompat.algorithms.sqp.two_phase import with_margin, without_short_descent


def solve(problem: Problem, settings: SqpSettings, observe: Observer) -> Outcome:
    evaluator = Evaluator(problem)
    state, tests = _start(evaluator, settings)
    rescuer = Rescuer(tests)
    while True:
        row = state.row(evaluator.count)
        limit = tests.limit_reached(state.number, evaluator.count)
        stop = Stop.USER_REQUEST if observe(row) else tests.verdict(state)
        if stop in (Stop.SMALL_STEP, Stop.CONVERGED_INFEASIBLE) and not limit and (restarted := rescuer.restart(state)):
            state, stop = restarted, None
        if stop := stop or limit:
            multipliers = state.move.model.multipliers(state.estimate.duals)
            measure, violation = tests.relative_optimality(state), state.violation / tests.violation_scale
            return Outcome(stop, row, multipliers, state.hessian, 0, measure, violation)
        state = _iterate(evaluator, state, tests)


def _start(evaluator: Evaluator, settings: SqpSettings) -> tuple[State, Tests]:
    problem = evaluator.problem
    model = linearise(problem, *evaluator.start(np.minimum(np.maximum(problem.x0, problem.lb), problem.ub)))
    n, duals, violation = problem.x0.size, np.zeros(model.region.upper.size), evaluator.violation(model.point)
    hessian, unit = np.eye(n), 1.0
    if slope := tiny_slope(model, settings):
        hessian, unit = hessian * (slope / max(1, max_abs(model.point.x))), slope
    state = State(
        0, Move(model, 1.0, np.zeros(n), duals, False), violation, duals, Estimate(max_abs(model.gradient), duals),
        hessian, unit, Search(settings.step_tolerance, settings.max_evaluations), True,
    )  # fmt: skip
    return state, Tests(settings, max(1.0, violation), unit)


def _iterate(evaluator: Evaluator, state: State, tests: Tests) -> State:
    model, hessian, search, first = state.move.model, state.hessian, state.search, state.fresh
    step = _qp_step(state) or relaxed_step(model, hessian, state.duals)
    penalty = updated_penalty(state.penalty, model, hessian, step, first=first)
    move = line_search(evaluator, model, hessian, step, penalty, search, first=first)
    duals = _blended(state.duals, model, move)
    violation = evaluator.violation(move.model.point)

    if move.stalled and not step.relaxed and not tests.within_tolerance(violation):
        point = move.model.point
        stale = Model(point, model.gradient, region_at(evaluator.problem, point, model.region.jacobian))
        step = relaxed_step(stale, hessian, duals)
        penalty = updated_penalty(penalty, stale, hessian, step, first=first)
        retry = line_search(evaluator, stale, hessian, step, penalty, search, first=first)
        duals = _blended(duals, stale, retry)
        move = retry._replace(model=move.model) if retry.model is stale else retry
        violation = evaluator.violation(move.model.point)

    candidates = [duals, state.estimate.duals]
    if move.model is not model:
        hessian = _updated_hessian(hessian, model, move.model, duals)
        evaluator.count += evaluator.problem.gradient_supplied and not tests.settings.legacy
    elif not step.relaxed:
        candidates.append(move.duals)
    estimate = best_estimate(move.model, *candidates)
    state = State(state.number + 1, move, violation, duals, estimate, hessian, penalty, search, False)
    if (
        move.stalled
        and not tests.settings.legacy
        and tests.relative_optimality(state) > tests.settings.optimality_tolerance
    ):
        state = state._replace(estimate=best_estimate(move.model, estimate.duals, fitted_duals(move.model, move.duals)))
    return state


def _qp_step(state: State) -> Step | None:
    model, _, last_move, before, _ = state.move
    found = solve_qp(state.hessian, model.gradient, model.region, before)
    if found is None:
        return None
    if not state.fresh:
        found = with_margin(model, state.hessian, found, before, last_move)
    found = without_short_descent(model.region, found, state.search.step_tolerance * state.search.smallest_scale)
    return Step(found.step, found.duals, infeasibility(model.point))


def _blended(duals: Vector, start: Model, move: Move) -> Vector:
    if move.model is start:
        return duals
    return move.duals if move.length == 1 else duals + move.length * (move.duals - duals)


def _updated_hessian(hessian: Dense, old: Model, new: Model, duals: Vector) -> Dense:
    change = new.gradient - old.gradient + duals[old.gradient.size :].dot(new.region.jacobian - old.region.jacobian)
    return damped_bfgs(hessian, new.point.x - old.point.x, change)
