"""The major iteration of the active-set method."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.active_set import hessian
from optimcompat.algorithms.active_set.line_search import longest_length, next_penalties, search
from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.qp import Solution, Status, solve_qp
from optimcompat.algorithms.active_set.stopping import Estimate, Verdict, converged, estimate, refined, small_progress
from optimcompat.algorithms.arrays import Dense, Vector, max_abs, norm
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.settings import ActiveSetSettings


class State(NamedTuple):
    site: Site
    row: Iteration
    estimate: Estimate
    H: Dense
    last_H: Dense  # the one that gave the last step, which is what MATLAB returns (exp_on_parabola_as)
    modification: str  # what the update to H needed; it is shown with the step that H gives
    penalties: Vector
    averaged: Vector  # the multipliers in the Lagrangian whose Hessian H estimates
    qp: Solution | None = None  # the last subproblem; None if H has learnt nothing yet


def iterate(model: Model, settings: ActiveSetSettings, observe: Observer) -> Outcome:
    model.count_adjustment += settings.prior_evaluations
    state = _first_state(model, model.start(), 0)
    if state.row.violation > settings.constraint_tolerance:
        state = state._replace(row=state.row._replace(procedure="Infeasible start point"))
    first_slope = max_abs(state.site.gradient)
    shown = -1
    while True:
        if state.row.number > shown:
            shown = state.row.number
            if observe(model.reported(state.row, state.site)):
                return _outcome(model, state, Verdict(Stop.USER_REQUEST, None, state.estimate))
        verdict = state.qp and converged(model, state.site, state.qp, state.estimate, first_slope, settings)
        if not verdict and (limit := _limit_reached(model, state, settings)):
            return _outcome(model, state, Verdict(limit, None, state.estimate))
        if not verdict:
            state, verdict = _major_iteration(model, state, first_slope, settings)
        if verdict:
            truer = model.second_look(state.site) if verdict.stop in CONVERGED else None
            if truer is None:
                return _outcome(model, state, verdict)
            state = _redescribed(model, state, truer, shown)


CONVERGED = (Stop.OPTIMAL, Stop.SMALL_DIRECTION, Stop.SMALL_SLOPE)


def _major_iteration(
    model: Model, state: State, first_slope: float, settings: ActiveSetSettings
) -> tuple[State, Verdict | None]:
    site, number = state.site, state.row.number + 1
    limit = settings.max_qp_iterations or _default_qp_iterations(model, site)
    qp = solve_qp(state.H, site.gradient, model.region(site), settings.qp_constraint_tolerance, limit, state.qp)
    if qp.feasible and small_progress(site, qp, settings):
        # A step that is not worth taking still counts: the example of the fseminf page reports two iterations,
        # the evaluations of one, and the length of the step that it did not take.
        known = estimate(model, site, qp.of_rows, qp.of_bounds)
        if verdict := converged(model, site, qp, known, first_slope, settings):
            row = state.row._replace(number=number, step_norm=norm(qp.step), step_length=1.0, search_direction=qp.step)
            return state._replace(row=row, last_H=state.H), verdict
    if qp.status is Status.ITERATION_LIMIT and not qp.feasible:
        return state, Verdict(Stop.NO_FEASIBLE_POINT, None, state.estimate)
    if qp.feasible:
        state = state._replace(penalties=next_penalties(state.penalties, model.pooled(site, qp.of_rows, qp.of_bounds)))
    found = search(model, site, qp, state.penalties, number, settings)
    if found is None:
        return _after_stall(model, state, qp, settings)
    return _after_step(model, state, qp, *found), None


def _first_state(model: Model, site: Site, number: int) -> State:
    n, no_multipliers = site.gradient.size, np.zeros(len(site.rows))
    row = Iteration(number, model.count, site.trial.point, site.gradient, site.trial.violation, None)
    known = Estimate(no_multipliers, np.zeros(n), max_abs(site.gradient))
    H = model.shaped(np.eye(n))
    return State(site, row, known, H, H, "", model.first_penalties(site), no_multipliers)


def _after_step(model: Model, state: State, qp: Solution, new: Site, length: float) -> State:
    old = state.site
    # The multipliers move as far towards the QP's as x does along its step (rosen_suzuki_as, rows 2 to 6).
    before = state.averaged + length * (qp.of_rows - state.averaged)
    after = model.reallocated(before, old, new)
    s = new.trial.point.x - old.trial.point.x
    q = (new.gradient + after.dot(new.rows)) - (old.gradient + before.dot(old.rows))
    H, modification = hessian.updated(state.H, s, q, old, new)
    known = estimate(model, new, model.reallocated(qp.of_rows, old, new), qp.of_bounds)
    row = Iteration(
        state.row.number + 1, model.count, new.trial.point, new.gradient, new.trial.violation, known.optimality,
        step_norm=norm(s), step_length=length, search_direction=qp.step,
        directional_derivative=float(old.gradient.dot(qp.step)) / (norm(qp.step) or 1.0),
        procedure="; ".join(filter(None, (state.modification, qp.status.value))),
    )  # fmt: skip
    return State(new, row, known, model.shaped(H), state.H, modification, state.penalties, after, qp)


def _after_stall(model: Model, state: State, qp: Solution, settings: ActiveSetSettings) -> tuple[State, Verdict | None]:
    site = state.site
    if model.count > settings.max_evaluations:
        return state, None
    if qp.feasible and state.qp is not None:
        return _first_state(model, site, state.row.number)._replace(row=state.row), None
    if qp.feasible and model.sharpen_differences() and (sharper := model.linearise(site.trial)):
        return _first_state(model, sharper, state.row.number), None
    if site.trial.violation > settings.constraint_tolerance:
        return state, Verdict(Stop.NO_FEASIBLE_POINT, None, state.estimate)
    return state, Verdict(Stop.STALLED, None, state.estimate)


def _redescribed(model: Model, state: State, site: Site, number: int) -> State:
    averaged = model.reallocated(state.averaged, state.site, site)
    row = state.row._replace(number=number, point=site.trial.point, violation=site.trial.violation)
    return state._replace(site=site, row=row, averaged=averaged, qp=None, estimate=estimate(model, site, averaged, state.estimate.of_bounds))


def _default_qp_iterations(model: Model, site: Site) -> int:
    bounds = np.count_nonzero(model.lb > -np.inf) + np.count_nonzero(model.ub < np.inf) if model.bounded else 0
    return 10 * max(site.gradient.size, site.trial.point.inequalities.size + int(bounds))


def _limit_reached(model: Model, state: State, settings: ActiveSetSettings) -> Stop | None:
    if model.count > settings.max_evaluations:
        return Stop.EVALUATION_LIMIT
    return Stop.ITERATION_LIMIT if state.row.number >= settings.max_iterations else None


def _outcome(model: Model, state: State, verdict: Verdict) -> Outcome:
    known = verdict.estimate
    last = model.reported(state.row._replace(evaluations=model.count, optimality=known.optimality), state.site)
    multipliers = model.multipliers(state.site, known.of_rows, known.of_bounds)
    return Outcome(verdict.stop, last, multipliers, state.last_H, 0, verdict.measure, last.violation)
