"""Ours, not MATLAB's: Levenberg-Marquardt steps on the violations alone ([NW06] section 10.3), within the bounds.

They either reach a feasible point, or show that none is near.
"""

import numpy as np

from optimcompat.algorithms.arrays import Vector, norm
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.sqp.merit import ARMIJO, Move, inside
from optimcompat.algorithms.sqp.model import Model, linearise, violations
from optimcompat.algorithms.sqp.region import Region
from optimcompat.algorithms.sqp.state import Restoration, State
from optimcompat.algorithms.sqp.steps import elastic_qp

IDLE = 1e-4  # a step that lowers the violation by less than this share achieves nothing
FIRST_DAMPING, LEAST_DAMPING = 0.1, 1e-10  # relative to the squared violation
NUDGE = 1e-3  # relative to x


def begin_restoration(evaluator: Evaluator, state: State) -> State:
    """Each violation is weighed as a distance, and capped at about the size of x, in case a gradient vanishes."""
    model = state.move.model
    slopes = np.linalg.norm(model.region.jacobian * sizes(evaluator, model), axis=1)
    units = np.maximum(slopes, model.violations)
    restoration = Restoration(1 / np.where(units > 0, units, 1), FIRST_DAMPING, 0)
    return state._replace(restoration=restoration)


def restore(evaluator: Evaluator, state: State) -> State:
    """One step, damped until it lowers the violation. It has stalled if the violation is at a local minimum."""
    assert state.restoration is not None
    model, (weights, damping, idle) = state.move.model, state.restoration
    x, before, reached = model.point.x, norm(weights * model.violations), None
    while reached is None and evaluator.count < state.search.max_evaluations:
        d = _damped_step(model, weights / before, damping, sizes(evaluator, model))
        predicted = before - norm(weights * np.maximum(model.region.excess(d)[x.size :], 0))
        if not predicted > 1e-3 * IDLE * before or np.array_equal(x + d, x):
            idle = 2
            break
        reached = _model_below(evaluator, x + d, weights, before - ARMIJO * predicted)
        gained = before - norm(weights * reached.violations) if reached else 0.0
        damping = max(damping * _damping_factor(gained / predicted), LEAST_DAMPING)
        idle = 0 if gained > IDLE * before else idle + bool(reached)
    if idle >= 2 and state.fresh and reached is None:
        # Where the violation is stationary from the start, it may be at a maximum, as at the centre of a sphere.
        d = NUDGE * sizes(evaluator, model) * np.sin(np.arange(1, x.size + 1))
        reached = _model_below(evaluator, x + d, weights, before)
        idle = 0 if reached else idle
    new, duals = reached or model, np.zeros(state.duals.size)
    return state._replace(
        number=state.number + 1,
        move=Move(new, 1.0, new.point.x - x, duals, idle >= 2),
        violation=evaluator.violation(new.point),
        estimate=new.estimate(state.estimate.duals, new.estimate(duals)),
        restoration=Restoration(weights, damping, idle),
        fresh=False,
    )


def sizes(evaluator: Evaluator, model: Model) -> Vector:
    """The scale of each variable."""
    return np.maximum(abs(model.point.x), evaluator.problem.differencing.typical_x)


def _damping_factor(agreement: float) -> float:
    """By how the actual fall in violation compares with the predicted one, as in [NW06] algorithm 4.1."""
    if agreement > 0.25:
        return 0.1 if agreement > 0.75 else 1.0
    return 3.0 if agreement > 0 else 10.0


def _damped_step(model: Model, weights: Vector, damping: float, scales: Vector) -> Vector:
    """Minimise ‖weighted linearised violations‖² + damping·‖d / scales‖²."""
    jacobian, lower, upper, first_equality = model.region
    factors = np.concatenate((1 / scales, weights))
    region = Region(weights[:, None] * jacobian * scales, lower * factors, upper * factors, first_equality)
    found = elastic_qp(np.eye(scales.size) * damping, np.zeros(scales.size), region, 0.0, 1.0, np.zeros(upper.size))
    return found.step * scales if found else np.zeros(scales.size)


def _model_below(evaluator: Evaluator, x: Vector, weights: Vector, ceiling: float) -> Model | None:
    trial = evaluator.evaluate(inside(evaluator, x))
    violated = violations(trial)
    if not (trial.defined and norm(weights * violated) < ceiling):
        return None
    derivatives = evaluator.differentiate(trial)
    return linearise(evaluator.problem, trial, derivatives, violated) if derivatives.defined else None
