"""Ours, not MATLAB's: what happens where MATLAB's iterates stall, crawl or run away.

A rescue restores feasibility if need be, then restarts with a careful line search. A run that makes progress
never meets one.
"""

import numpy as np

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.noise import blurred, outstep_noise
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.polling import has_better_neighbour
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.merit import Move
from optimcompat.algorithms.sqp.model import linearise
from optimcompat.algorithms.sqp.restoration import begin_restoration, sizes
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.stopping import PLAIN, Criteria

DEFAULT_STEP_TOLERANCE = SqpSettings().step_tolerance
SHORT = 0.1  # a step length under this is part of a crawl
CRAWL = 1e-7  # the product of the lengths of a crawl's steps
ASTRAY = 1e3  # trouble at a violation this many times the first is met by going back
RUNAWAY = 1e10  # a violation this many times the first is trouble in itself
RESTORATIONS = 5  # after this many rescues, only a better point gets another
BETTER = 0.9  # a violation counts as lower than another under this share of it

Course = tuple[State, Stop | None]  # the state to go on from, or to return with this reason


class Safeguards:
    def __init__(self, evaluator: Evaluator, criteria: Criteria, start: State) -> None:
        self._evaluator, self._criteria = evaluator, criteria
        self._anchor = start  # the last point that was no more infeasible than the start
        self._troubles: list[State] = []  # where each rescue began
        self._dead_end: State | None = None  # where restoration failed, until the violation is far below that
        self._crawl, self._crawling_from = 1.0, start.violation

    def review(self, state: State, stop: Stop | None, limit: Stop | None) -> Course:
        """`stop` is the verdict on the point, and `limit` any limit that has been reached."""
        if state.number == 0 and not limit and stop in (None, Stop.OPTIMAL) and self._is_blurred(state):
            return state._replace(move=self._sharpened(state.move)), None
        if stop not in (None, Stop.SMALL_STEP, Stop.CONVERGED_INFEASIBLE):
            return state, stop
        if self._dead_end and (state.violation < self._dead_end.violation / 10 or self._criteria.feasible(state)):
            self._dead_end = None
        if limit:
            return self._at_limit(state, stop or limit)
        if state.restoration:
            return self._during_restoration(state, stop)
        growth = state.violation / self._criteria.violation_scale
        if growth <= 1:
            self._anchor = state
        # A user who has loosened StepTolerance has asked for an early stop.
        stalled = stop is not None and state.search.step_tolerance <= DEFAULT_STEP_TOLERANCE
        if not (stalled or self._crawls(state) or growth > RUNAWAY):
            return state, stop
        if self._dead_end:
            return _least_infeasible(state, self._dead_end), Stop.CONVERGED_INFEASIBLE
        if growth > ASTRAY and self._is_new(self._anchor):
            return self._rescued(self._anchor._replace(number=state.number)), None
        restorable = len(self._troubles) < RESTORATIONS and not self._criteria.feasible(state)
        if restorable or (self._is_new(state) and self._criteria.plainly_unsolved(state)):
            return self._rescued(state), None
        return state, self._small_step(state) if stalled and stop is Stop.SMALL_STEP else stop

    def _small_step(self, state: State) -> Stop:
        """A stall on a slope is a possible minimum only at a kink."""
        model, criteria = state.move.model, self._criteria
        margin = PLAIN * max(abs(model.point.f), criteria.objective_unit)
        refuted = criteria.plainly_unsolved(state) and has_better_neighbour(
            self._evaluator, model.point, model.derivatives(), margin
        )
        return Stop.STALLED if refuted else Stop.SMALL_STEP

    def _at_limit(self, state: State, stop: Stop) -> Course:
        """A second attempt that has found nothing better leaves the first one's verdict standing."""
        if self._dead_end and state.violation > BETTER * self._dead_end.violation:
            return _least_infeasible(state, self._dead_end), Stop.CONVERGED_INFEASIBLE
        if self._troubles and (stall := self._troubles[-1]).move.stalled:
            old, new = stall.move.model.point.f, state.move.model.point.f
            if abs(new - old) <= 1e-5 * max(1, abs(old)) and all(map(self._criteria.feasible, (stall, state))):
                return state, self._small_step(stall)
        return state, stop

    def _during_restoration(self, state: State, stop: Stop | None) -> Course:
        if stop is Stop.CONVERGED_INFEASIBLE:  # The objective's pull may yet lead out, so one restart is tried.
            self._dead_end = _least_infeasible(state, self._troubles[-1])
        if stop or state.violation <= self._criteria.settings.constraint_tolerance:
            return self._restarted(state), None
        return state, None

    def _crawls(self, state: State) -> bool:
        """Several short steps in a row have left the violation much as it was.

        Short steps at feasible points are no trouble: they are how a Hessian that starts as the identity learns.
        """
        short = state.move.length < SHORT and state.violation > self._criteria.settings.constraint_tolerance
        if not short or state.violation < self._crawling_from / 2:
            self._crawl, self._crawling_from = 1.0, state.violation
            return False
        self._crawl *= max(state.move.length, 1e-4)  # One step alone is no crawl.
        return self._crawl < CRAWL

    def _is_new(self, state: State) -> bool:
        """Whether the point beats, in objective or in violation, every one where a rescue began."""
        f, earlier = state.move.model.point.f, ((old.move.model.point.f, old.violation) for old in self._troubles)
        return all(
            f < old_f - 1e-6 * abs(old_f) or state.violation < BETTER * violation for old_f, violation in earlier
        )

    def _rescued(self, state: State) -> State:
        self._troubles.append(state)
        # Noise shows itself by spoiling line searches.
        move = self._sharpened(state.move) if state.move.length < 1 else state.move
        state = state._replace(
            move=move._replace(stalled=False), search=state.search._replace(careful=True), fresh=True
        )
        return self._restarted(state) if self._criteria.feasible(state) else begin_restoration(self._evaluator, state)

    def _is_blurred(self, state: State) -> bool:
        model = state.move.model
        return blurred(self._evaluator.problem, model.point, model.gradient)

    def _sharpened(self, move: Move) -> Move:
        point, evaluator = move.model.point, self._evaluator
        derivatives = outstep_noise(evaluator, point, move.model.derivatives())
        return move._replace(model=linearise(evaluator.problem, point, derivatives, move.model.violations))

    def _restarted(self, state: State) -> State:
        """A penalty for each constraint, and a diagonal Hessian that lets no variable change by more than its size."""
        self._crawl, self._crawling_from = 1.0, state.violation
        model = state.move.model
        scales = sizes(self._evaluator, model)
        return state._replace(
            move=state.move._replace(stalled=False),
            hessian=np.diag((max_abs(model.gradient * scales) or 1) / scales**2),
            duals=np.zeros(state.duals.size),
            penalty=np.zeros(model.violations.size),
            fresh=True,
            restoration=None,
        )


def _least_infeasible(current: State, earlier: State) -> State:
    return earlier._replace(number=current.number) if earlier.violation < current.violation else current
