"""Ours, not MATLAB's: what happens where MATLAB's iterates stall, crawl or run away."""

import numpy as np

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.noise import outstep_noise
from optimcompat.algorithms.sqp.restoration import begin_restoration, sizes
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.stopping import Criteria

DEFAULT_STEP_TOLERANCE = SqpSettings().step_tolerance
SHORT = 0.1  # a step length under this is part of a crawl
CRAWL = 1e-7  # the product of the lengths of a crawl's steps
RUNAWAY = 1e10  # a violation this many times the first will not come down again


class Safeguards:
    """Restarts a run that is in trouble, for as long as restarts get somewhere."""

    def __init__(self, evaluator: Evaluator, criteria: Criteria, start: State) -> None:
        self._evaluator, self._criteria = evaluator, criteria
        self._anchor = start  # the last point that was no more infeasible than the start
        self._troubles: list[State] = []  # where each rescue began
        self._crawl, self._crawling_from = 1.0, start.violation

    def review(self, state: State, stop: Stop | None) -> tuple[State, Stop | None]:
        """The state to go on from or to return, and the reason to stop if one still stands."""
        if stop not in (None, Stop.SMALL_STEP, Stop.CONVERGED_INFEASIBLE):
            return state, stop
        if state.restoration is not None:
            return self._review_restoration(state, stop)
        if state.violation <= self._criteria.violation_scale:
            self._anchor = state
        elif state.violation > RUNAWAY * self._criteria.violation_scale and self._is_new(self._anchor):
            return self._rescued(self._anchor._replace(number=state.number)), None
        # A user who has loosened StepTolerance has asked for an early stop.
        stalled = stop is not None and state.search.step_tolerance <= DEFAULT_STEP_TOLERANCE
        if (stalled or self._crawls(state)) and self._criteria.plainly_unsolved(state) and self._is_new(state):
            return self._rescued(state), None
        return state, stop

    def at_limit(self, state: State, limit: Stop) -> Stop:
        """A rescue that found nothing better must not turn MATLAB's small step into a failure."""
        if self._troubles and (stall := self._troubles[-1]).move.stalled:
            old, new = stall.move.model.point.f, state.move.model.point.f
            if (
                self._criteria.feasible(stall)
                and self._criteria.feasible(state)
                and abs(new - old) <= 1e-5 * max(1, abs(old))
            ):
                return Stop.SMALL_STEP
        return limit

    def _review_restoration(self, state: State, stop: Stop | None) -> tuple[State, Stop | None]:
        if stop is Stop.SMALL_STEP or state.violation <= self._criteria.settings.constraint_tolerance:
            return self._restarted(state), None
        if stop is not None and self._troubles[-1].violation < state.violation:
            state = self._troubles[-1]._replace(number=state.number)
        return state, stop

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
        return all(f < old_f - 1e-6 * abs(old_f) or state.violation < 0.9 * violation for old_f, violation in earlier)

    def _rescued(self, state: State) -> State:
        self._troubles.append(state)
        self._crawl = 1.0
        move = state.move
        if move.length < 1:  # Noise shows itself by spoiling line searches.
            move = move._replace(model=outstep_noise(self._evaluator, move.model))
        state = state._replace(
            move=move._replace(stalled=False), search=state.search._replace(careful=True), fresh=True
        )
        return self._restarted(state) if self._criteria.feasible(state) else begin_restoration(self._evaluator, state)

    def _restarted(self, state: State) -> State:
        """A penalty for each constraint, and a diagonal Hessian that lets no variable change by more than its size."""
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
