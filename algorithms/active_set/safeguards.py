"""What happens where the described method stalls or would stop unearned. None of it acts on a run that advances."""

import numpy as np

from optimcompat.algorithms.active_set.estimates import estimate, refined
from optimcompat.algorithms.active_set.model import Model
from optimcompat.algorithms.active_set.polling import no_better_neighbour
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.active_set.restoration import least_violation
from optimcompat.algorithms.active_set.state import State, after_restoration, restarted
from optimcompat.algorithms.active_set.stopping import Judge, Verdict
from optimcompat.algorithms.arrays import max_abs, norm
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import ActiveSetSettings

NEGLIGIBLE_STEPS = 3  # so many in a row, each cut to under the step tolerance, are a stall
CRAWL, STRIDE = 1 / 64, 1 / 4  # a step length up to the first is a crawl, and one from the second ends it
PATIENCE = 30  # evaluations for each variable that a run may spend crawling: about a third of the default limit
# A crawl whose steps stay this long, relative to x, for so many iterations is not settling anywhere.
WANDERING, WANDERING_STEPS = 1e-2, 10
RESTORATIONS = 3
SWOLLEN = 1e50  # no Hessian estimate gets so large except by feeding on its own multipliers

Result = tuple[State, Verdict | None]


class Safeguards:
    def __init__(self, model: Model, judge: Judge, settings: ActiveSetSettings) -> None:
        self.model, self.judge, self.settings = model, judge, settings
        self.negligible = self.restorations = 0
        self.counted, self.wasted, self.recent_steps = model.count, 0, (np.inf, np.inf)
        self.has_crawled = self.rescaled = False
        self.wanders_by = 0  # set where a crawl found no feasible point, and was let go on
        self.last_restart = (np.inf, np.inf)  # objective and violation
        # Until this iteration, short steps are the user's wish.
        self.bounded_until = 0 if settings.relative_step_bound is None else settings.relative_step_bound_duration

    def rescale(self, state: State, qp: Solution) -> State | None:
        """Start again in the problem's own units, if the subproblem shows that MATLAB's mislead."""
        if self.rescaled or not qp.feasible or not self.judge.is_misled_by_scale(state.site, qp):
            return None
        self.rescaled = True
        self.judge.insist_on_scale()
        return restarted(self.model, state, state.site)

    def review_step(self, state: State, qp: Solution) -> Result:
        """Watch the steps that the line search accepts for those that are no progress."""
        row, model = state.row, self.model
        length = 1.0 if row.number <= self.bounded_until else row.step_length or 0.0
        spent, self.counted = model.count - self.counted, model.count
        if length == 1:
            self.negligible = self.wasted = 0
            return state, None
        negligible = length * max_abs(qp.step) < min(self.settings.step_tolerance, 1e-6) * max_abs(row.point.x)
        self.negligible = self.negligible + 1 if negligible else 0
        self.recent_steps = self.recent_steps[1], length * norm(qp.step / model.sizes(state.site))
        if length <= CRAWL:
            self.wasted += spent
        elif length >= STRIDE:
            self.wasted = 0
        if not self.has_crawled and self.wasted > PATIENCE * qp.step.size:
            return self._after_crawl(state)
        if row.number <= self.wanders_by and max(self.recent_steps) < WANDERING and not self._feasible(state):
            return state, Verdict(Stop.NO_FEASIBLE_POINT, None, state.estimate)
        if self.negligible >= NEGLIGIBLE_STEPS:
            return self.after_stall(state, qp)
        if negligible and self._feasible(state) and (small := self.judge.small_progress(state.site, qp)):
            # MATLAB would stop here, and at a kink it would be right.
            return state, Verdict(*small, state.estimate) if self._is_kink(state) else None
        if max_abs(state.H.diagonal()) > SWOLLEN:
            return restarted(model, state, state.site), None
        return state, None

    def after_stall(self, state: State, qp: Solution) -> Result:
        """Try, in turn: better differences, a fresh Hessian, and restoring feasibility or polling the neighbours."""
        model, site = self.model, state.site
        self.negligible = 0
        if qp.feasible:
            state = state._replace(estimate=refined(model, site, estimate(model, site, qp.of_rows, qp.of_bounds)))
        if model.count > self.settings.max_evaluations:
            return state, Verdict(Stop.EVALUATION_LIMIT, None, state.estimate)
        if self._feasible(state) and qp.feasible and self.judge.plausible(site, state.estimate):
            return state, Verdict(Stop.SMALL_DIRECTION, None, state.estimate)
        if qp.feasible and (sharper := model.sharpened(site)):
            return restarted(model, state, sharper), None
        if qp.feasible and self._advanced(state):
            self.last_restart = state.row.point.f, state.row.violation
            return restarted(model, state, site), None
        if self._feasible(state):
            return state, Verdict(Stop.SMALL_DIRECTION if self._is_kink(state) else Stop.STALLED, None, state.estimate)
        return self._seek_feasibility(state)

    def _after_crawl(self, state: State) -> Result:
        """Near the constraints it is the Maratos effect, which bent searches cure. Far from them, look for them."""
        self.has_crawled = True
        if state.row.violation > 100 * self.settings.constraint_tolerance:
            restored, verdict = self._seek_feasibility(state)
            if verdict is None or max(self.recent_steps) < WANDERING or self.model.returns_least_violation:
                return restored, verdict
            # MATLAB follows such a run for as long as it may, and ends with flag 0 (exp_on_parabola_stuck_as).
            self.wanders_by = state.row.number + WANDERING_STEPS
            return state, None
        penalties = np.minimum(state.penalties, self.model.gradient_ratios(state.site))
        return state._replace(penalties=penalties, damped=True), None

    def _seek_feasibility(self, state: State) -> Result:
        """Where there is none, fmincon stays at MATLAB's last point (contradictory_limits_as)."""
        if self.restorations < RESTORATIONS:
            self.restorations += 1
            restored = after_restoration(self.model, state, least_violation(self.model, state.site, self.settings))
            if self._feasible(restored):
                self.wanders_by = 0
                return restored, None
            if self.model.returns_least_violation and restored.row.violation < state.row.violation:
                state = restored
        wandered = 0 < self.wanders_by < state.row.number
        return state, Verdict(Stop.STALLED if wandered else Stop.NO_FEASIBLE_POINT, None, state.estimate)

    def _is_kink(self, state: State) -> bool:
        margin = self.judge.leniency * self.judge.value_scale(state.site)
        return not self.judge.still_falling and no_better_neighbour(self.model, state.site, state.estimate, margin)

    def _feasible(self, state: State) -> bool:
        return state.site.trial.violation <= self.settings.constraint_tolerance

    def _advanced(self, state: State) -> bool:
        """Whether the last restart bought anything."""
        f, violation = self.last_restart
        if not self._feasible(state):
            return state.row.violation < violation / 2
        return state.row.point.f + 1e-6 * self.judge.value_scale(state.site) < f
