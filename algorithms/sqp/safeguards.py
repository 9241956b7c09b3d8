"""Ours, not MATLAB's: what happens where MATLAB would stop short of a solution."""

import numpy as np

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.settings import SqpSettings
from optimcompat.algorithms.sqp.model import Model
from optimcompat.algorithms.sqp.state import State
from optimcompat.algorithms.sqp.stopping import Criteria

DEFAULT_STEP_TOLERANCE = SqpSettings().step_tolerance


def tiny_slope(model: Model, settings: SqpSettings) -> float | None:
    """The size of the first gradient, if it is near the tolerance only because of the units of f or x.

    At a true minimum the gradient is far smaller than f, or far larger where the least f is zero.
    """
    slope, size = max_abs(model.gradient), abs(model.point.f)
    if not slope <= 10 * min(settings.optimality_tolerance, 1e-6):
        return None
    return slope if 1e-2 * size < slope * max(1, max_abs(model.point.x)) < 1e3 * size else None


class Rescuer:
    """Restarts a run that has stalled at a plainly infeasible or non-stationary point, while restarts help."""

    def __init__(self, criteria: Criteria) -> None:
        self._criteria = criteria
        self._stalls: list[tuple[float, float]] = []  # f and violation

    def restart(self, state: State) -> State | None:
        criteria, model = self._criteria, state.move.model
        # A user who has loosened StepTolerance has asked for an early stop.
        if criteria.settings.step_tolerance > DEFAULT_STEP_TOLERANCE or not criteria.plainly_unsolved(state):
            return None
        f, violation = model.point.f, state.violation
        for old_f, old_violation in self._stalls:
            if not (f < old_f - 1e-6 * abs(old_f) or violation < 0.9 * old_violation):
                return None
        self._stalls.append((f, violation))
        scale = max(1, max_abs(model.point.x))
        curvature = (max_abs(model.gradient) or 1) / scale
        return state._replace(
            move=state.move._replace(stalled=False),
            duals=np.zeros(state.duals.size),
            hessian=np.eye(model.gradient.size) * curvature,
            search=state.search._replace(shrink=0.2, smallest_scale=1e-8),
            fresh=True,
        )
