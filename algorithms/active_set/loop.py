"""The major iteration of the active-set method."""

from optimcompat.algorithms.active_set.line_search import first_length, next_penalties, search
from optimcompat.algorithms.active_set.model import Model
from optimcompat.algorithms.active_set.qp import Solution, Status, solve_qp
from optimcompat.algorithms.active_set.safeguards import Result, Safeguards
from optimcompat.algorithms.active_set.state import State, after_step, first_state, redescribed, without_step
from optimcompat.algorithms.active_set.stopping import Judge, Verdict
from optimcompat.algorithms.outcome import Observer, Outcome, Stop
from optimcompat.algorithms.settings import ActiveSetSettings

CONVERGED = (Stop.OPTIMAL, Stop.SMALL_DIRECTION, Stop.SMALL_SLOPE)


def iterate(model: Model, settings: ActiveSetSettings, observe: Observer) -> Outcome:
    state = first_state(model, model.start(), settings)
    judge = Judge(model, state.site, settings)
    safeguards = Safeguards(model, judge, settings)
    shown, verdict = -1, None
    while True:
        # A safeguard may change the state without moving, and then there is no new row.
        if state.row.number > shown:
            shown = state.row.number
            if observe(model.reported(state.row, state.site)):
                return _outcome(model, state, Verdict(Stop.USER_REQUEST, None, state.estimate))
            if state.qp is not None:
                verdict = judge.converged(state.site, state.qp, state.estimate)
                if verdict is None and _limit_reached(model, state, settings) is None:
                    state, verdict = safeguards.review_step(state, state.qp)
                    continue
        verdict = verdict or _limit_reached(model, state, settings)
        if verdict is None:
            qp = _subproblem(model, state, settings)
            verdict = judge.converged_without_step(state.site, qp)
            if verdict is None:
                state, verdict = _step(model, state, qp, safeguards, settings)
                continue
            state = without_step(state, qp)
        truer = model.second_look(state.site) if verdict.stop in CONVERGED else None
        if truer is None:
            return _outcome(model, state, verdict)
        state, verdict = redescribed(model, state, truer, shown), None


def _subproblem(model: Model, state: State, settings: ActiveSetSettings) -> Solution:
    site, limit = state.site, settings.max_qp_iterations
    if limit is None:
        limit = 10 * max(site.gradient.size, site.trial.point.inequalities.size + model.bound_count)
    tolerance, region = settings.qp_constraint_tolerance, model.region(site)
    return solve_qp(state.H, site.gradient, region, tolerance, limit, state.qp, model.row_error())


def _step(model: Model, state: State, qp: Solution, safeguards: Safeguards, settings: ActiveSetSettings) -> Result:
    site = state.site
    if qp.status is Status.ITERATION_LIMIT and not qp.feasible and state.row.violation > settings.constraint_tolerance:
        return state, Verdict(Stop.NO_FEASIBLE_POINT, None, state.estimate)
    if rescaled := safeguards.rescale(state, qp):
        return rescaled, None
    if qp.feasible:
        state = state._replace(penalties=next_penalties(state.penalties, model.pooled(site, qp.of_rows, qp.of_bounds)))
    length = first_length(model, site, qp.step, state.row.number + 1, settings)
    found = search(model, site, qp, state.penalties, length, settings, bend=safeguards.has_crawled)
    if found is None:
        return safeguards.after_stall(state, qp)
    safeguards.judge.note_step(site, found[0])
    return after_step(model, state, qp, *found), None


def _limit_reached(model: Model, state: State, settings: ActiveSetSettings) -> Verdict | None:
    if model.count > settings.max_evaluations:
        return Verdict(Stop.EVALUATION_LIMIT, None, state.estimate)
    return Verdict(Stop.ITERATION_LIMIT, None, state.estimate) if state.row.number >= settings.max_iterations else None


def _outcome(model: Model, state: State, verdict: Verdict) -> Outcome:
    known = verdict.estimate
    last = model.reported(state.row._replace(evaluations=model.count, optimality=known.optimality), state.site)
    multipliers = model.multipliers(state.site, known.of_rows, known.of_bounds)
    return Outcome(verdict.stop, last, multipliers, state.last_H, 0, verdict.measure, last.violation)
