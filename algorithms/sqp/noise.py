"""Ours, not MATLAB's: wider finite differences for functions whose noise spoils the default ones."""

from dataclasses import replace

import numpy as np

from optimcompat.algorithms.arrays import EPS, Dense
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.sqp.model import Model, linearise

WIDER_STEPS = (2e-5, 1e-3, 3e-2)  # central and relative; the last only vouches for the one before
SPOILT = 1e-3  # the relative error in a gradient that is worth mending


def outstep_noise(evaluator: Evaluator, model: Model) -> Model:
    """Widen the differences, for the rest of the run, as far as that helps. A step that the user chose is kept.

    Noise makes the estimates for successive steps agree better as the steps grow; curvature makes them agree worse.
    """
    problem, chosen = evaluator.problem, evaluator.differencing
    by_default = np.array_equal(chosen.relative_step, EPS ** (1 / 3 if chosen.central else 1 / 2))
    if not by_default or (problem.gradient_supplied and (problem.jacobians_supplied or problem.constraints is None)):
        return model
    previous, previous_scheme, previous_gaps = model, chosen, None
    for step in WIDER_STEPS:
        evaluator.differencing = scheme = replace(chosen, central=True, relative_step=step)
        derivatives = evaluator.differentiate(model.point)
        if not derivatives.defined:
            break
        wider = linearise(problem, model.point, derivatives, model.violations)
        gaps = abs(_slopes(wider) - _slopes(previous)).max(axis=1)
        if previous_gaps is not None:
            if not (gaps < previous_gaps / 5).any():
                break
            model, chosen = previous, previous_scheme
        previous, previous_scheme = wider, scheme
        previous_gaps = np.where(gaps > SPOILT * abs(_slopes(wider)).max(axis=1), gaps, 0)
        if not previous_gaps.any():
            break
    evaluator.differencing = chosen
    return model


def _slopes(model: Model) -> Dense:
    return np.vstack((model.gradient, model.region.jacobian))
