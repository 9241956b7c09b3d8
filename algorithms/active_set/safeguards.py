"""What happens where the described method stalls. None of it acts on a run that makes progress."""

import numpy as np

from optimcompat.algorithms.active_set.line_search import merit
from optimcompat.algorithms.active_set.model import Model
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.active_set.restoration import least_violation
from optimcompat.algorithms.active_set.state import State, fresh_state, row_at
from optimcompat.algorithms.active_set.stopping import Judge, Verdict, balancing_set, estimate, refined
from optimcompat.algorithms.arrays import max_abs, norm
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import ActiveSetSettings

NEGLIGIBLE_STEPS = 3  # so many in a row, each cut to under the step tolerance, are a stall
CRAWL = 1 / 64  # a step length up to this, at an infeasible point, is a crawl
CRAWLING_STEPS = 10
RESTORATIONS = 3
POLL_RADII = (1e-3, 1e-5)  # relative to x
SWOLLEN = 1e50  # no Hessian estimate gets so large except by feeding on its own multipliers


class Safeguards:
    def __init__(self, model: Model, judge: Judge, settings: ActiveSetSettings) -> None:
        self.model, self.judge, self.settings = model, judge, settings
        self.negligible = self.crawling = self.restorations = 0
        self.last_reset = (np.inf, np.inf)  # objective and violation

    def longest_step(self, state: State) -> float:
        """A run that is known to crawl is spared the same halvings in every line search."""
        return 2 * (state.row.step_norm or np.inf) if self.crawling > CRAWLING_STEPS else np.inf

    def review_step(self, state: State, qp: Solution) -> tuple[State, Verdict | None]:
        """Watch the steps that the line search accepts for one that is no progress."""
        row, settings = state.row, self.settings
        length = row.step_length or 0.0
        if length == 1:
            self.negligible = self.crawling = 0
            return state, None
        negligible = length * max_abs(qp.step) < min(settings.step_tolerance, 1e-6) * max_abs(row.point.x)
        self.negligible = self.negligible + 1 if negligible else 0
        self.crawling = self.crawling + 1 if length <= CRAWL and row.violation > settings.constraint_tolerance else 0
        if self.crawling == CRAWLING_STEPS and (restored := self._restored(state)) and self._feasible(restored):
            return restored, None
        if self.negligible >= NEGLIGIBLE_STEPS:
            return self.after_stall(state, qp)
        if max_abs(state.H.diagonal()) > SWOLLEN:
            return fresh_state(self.model, state.site, row, "Hessian reset")._replace(estimate=state.estimate), None
        return state, None

    def after_stall(self, state: State, qp: Solution) -> tuple[State, Verdict | None]:
        """Try, in turn: better differences, a fresh Hessian, and restoring feasibility or polling the neighbours."""
        model, site = self.model, state.site
        self.negligible = 0
        known = refined(model, site, estimate(model, site, qp.of_rows, qp.of_bounds)) if qp.feasible else state.estimate
        state = state._replace(estimate=known)
        if model.count > self.settings.max_evaluations:
            return state, Verdict(Stop.EVALUATION_LIMIT, None, known)
        if self._feasible(state) and self.judge.plausible(site, known):
            return state, Verdict(Stop.SMALL_DIRECTION, 0.0, known)
        if qp.feasible and model.sharpen_differences():
            return fresh_state(model, model.linearise(site.trial) or site, state.row, "Hessian reset"), None
        if qp.feasible and state.qp is not None and self._advanced(state):
            self.last_reset = state.row.point.f, state.row.violation
            return fresh_state(model, site, state.row, "Hessian reset"), None
        if self._feasible(state):
            stop = Stop.SMALL_DIRECTION if self._no_better_neighbour(state) else Stop.STALLED
            return state, Verdict(stop, 0.0, known)
        return self.when_infeasible(state)

    def when_infeasible(self, state: State) -> tuple[State, Verdict | None]:
        restored = self._restored(state)
        if restored and self._feasible(restored):
            return restored, None
        if restored and self.model.returns_least_violation and restored.row.violation < state.row.violation:
            state = restored
        return state, Verdict(Stop.NO_FEASIBLE_POINT, None, state.estimate)

    def _feasible(self, state: State) -> bool:
        return state.site.trial.violation <= self.settings.constraint_tolerance

    def _advanced(self, state: State) -> bool:
        """Whether the last reset of the Hessian bought anything."""
        f, violation = self.last_reset
        gained = state.row.point.f + self.settings.function_tolerance * max(1, abs(state.row.point.f)) < f
        return gained or (violation > self.settings.constraint_tolerance and state.row.violation < violation / 2)

    def _restored(self, state: State) -> State | None:
        if self.restorations == RESTORATIONS or state.row.number >= self.settings.max_iterations:
            return None
        self.restorations += 1
        site = least_violation(self.model, state.site, self.settings)
        step = site.trial.point.x - state.site.trial.point.x
        row = row_at(self.model, site, state.row.number + 1, "violation minimized")._replace(
            optimality=max_abs(site.gradient),
            step_norm=norm(step),
            step_length=1.0,
            search_direction=step,
            directional_derivative=float(state.site.gradient.dot(step)) / (norm(step) or 1.0),
        )
        return fresh_state(self.model, site, row)

    def _no_better_neighbour(self, state: State) -> bool:
        """A test without derivatives along the active constraints: it tells a kink from a wrong gradient."""
        model, site, known = self.model, state.site, state.estimate
        x, (working, _) = site.trial.point.x, balancing_set(model, site, known)
        penalties = np.maximum(
            2 * model.pooled(site, known.of_rows, known.of_bounds), model.first_penalties(site) ** 0.5
        )
        here, slope = merit(site.trial, penalties), self.judge.negligible_slope(site, known)
        sizes = np.maximum(abs(x), model.typical_x)
        for radius in POLL_RADII:
            for direction in working.null_space():
                distance = radius / max_abs(direction / sizes)
                for step in (distance * direction, -distance * direction):
                    there = model.evaluate(model.inside(x + step))
                    # Where the functions end, nothing says that the point is a minimum.
                    if not there.point.defined or merit(there, penalties) < here - slope * distance:
                        return False
        return True
