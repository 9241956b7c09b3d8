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
CRAWL = 1e-6  # the product of the lengths of a crawl's steps
RUNAWAY = 1e10  # a violation this many times the first will not come down again
STALLS = (Stop.SMALL_STEP, Stop.CONVERGED_INFEASIBLE)


class Safeguards:
    """Restarts a run that is in trouble, for as long as restarts get somewhere."""

    def __init__(self, evaluator: Evaluator, criteria: Criteria, start: State) -> None:
        self._evaluator, self._criteria = evaluator, criteria
        self._anchor = start  # the last point that was no more infeasible than the start
        self._troubles: list[tuple[float, float]] = []  # f and violation at each restart
        self._crawl, self._crawled = 1.0, 0

    def review(self, state: State, stop: Stop | None) -> tuple[State, Stop | None]:
        """The state to go on from, and the reason to stop if one still stands."""
        criteria = self._criteria
        if stop is not None and stop not in STALLS:
            return state, stop
        if state.restoration is not None:
            restored = criteria.feasible(state) and (stop or state.violation <= criteria.settings.constraint_tolerance)
            return (self._restarted(state), None) if restored else (state, stop)
        if state.violation <= criteria.violation_scale:
            self._anchor = state
        elif state.violation > RUNAWAY * criteria.violation_scale and self._is_new(self._anchor):
            return self._rescued(self._anchor._replace(number=state.number)), None
        if stop is None:
            troubled = self._crawls(state)
        else:  # A user who has loosened StepTolerance has asked for an early stop.
            troubled = criteria.settings.step_tolerance <= DEFAULT_STEP_TOLERANCE
        if troubled and criteria.plainly_unsolved(state) and self._is_new(state):
            return self._rescued(state), None
        return state, stop

    def _crawls(self, state: State) -> bool:
        length = state.move.length
        if length >= SHORT:
            self._crawl, self._crawled = 1.0, 0
            return False
        self._crawl, self._crawled = self._crawl * max(length, 1e-3), self._crawled + 1
        return self._crawl < CRAWL

    def _is_new(self, state: State) -> bool:
        """Whether the point beats, in objective or in violation, every one that was restarted from."""
        f, violation = state.move.model.point.f, state.violation
        if all(f < old_f - 1e-6 * abs(old_f) or violation < 0.9 * old for old_f, old in self._troubles):
            self._troubles.append((f, violation))
            return True
        return False

    def _rescued(self, state: State) -> State:
        self._crawl, self._crawled = 1.0, 0
        evaluator = self._evaluator
        model = outstep_noise(evaluator, state.move.model)
        state = state._replace(move=state.move._replace(model=model), search=state.search._replace(careful=True))
        return self._restarted(state) if self._criteria.feasible(state) else begin_restoration(evaluator, state)

    def _restarted(self, state: State) -> State:
        """A diagonal Hessian whose first step changes no variable by more than its own size."""
        model = state.move.model
        scales = sizes(self._evaluator, model)
        return state._replace(
            move=state.move._replace(stalled=False),
            duals=np.zeros(state.duals.size),
            hessian=np.diag((max_abs(model.gradient * scales) or 1) / scales**2),
            penalty=np.zeros(model.violations.size),
            fresh=True,
            restoration=None,
        )
