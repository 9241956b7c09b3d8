"""Ours, not MATLAB's: wider finite differences for functions whose noise spoils the default ones."""

from dataclasses import replace

import numpy as np

from optimcompat.algorithms.arrays import EPS, Matrix, Vector, dense, max_abs
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.problem import Derivatives, Point, Problem

WIDER_STEPS = (2e-5, 1e-3, 3e-2)  # central and relative; the last only vouches for the one before
SPOILT = 1e-3  # the relative error in a gradient that is worth mending
BLURRED = 1e-2  # the error that is worth leaving MATLAB's path for at the start


def blurred(problem: Problem, point: Point, gradient: Vector) -> bool:
    """Whether f is so large beside its slope that rounding alone plainly spoils a forward difference."""
    error = EPS**0.5 * abs(point.f)
    if problem.gradient_supplied or error <= BLURRED:
        return False
    return error > BLURRED * max_abs(gradient * np.maximum(abs(point.x), 1))


def outstep_noise(evaluator: Evaluator, point: Point, derivatives: Derivatives) -> Derivatives:
    """Widen the differences, for the rest of the run, as far as that helps. A step that the user chose is kept.

    Noise makes the estimates for successive steps agree better as the steps grow; curvature makes them agree worse.
    Where nothing helps, `derivatives` itself comes back.
    """
    problem, chosen = evaluator.problem, evaluator.differencing
    by_default = np.array_equal(chosen.relative_step, EPS ** (1 / 3 if chosen.central else 1 / 2))
    if not by_default or (problem.gradient_supplied and (problem.jacobians_supplied or problem.constraints is None)):
        return derivatives
    if blurred(problem, point, derivatives.gradient):
        return _outstep_rounding(evaluator, point, derivatives)
    previous, previous_scheme, previous_gaps = derivatives, chosen, None
    for step in WIDER_STEPS:
        evaluator.differencing = scheme = replace(chosen, central=True, relative_step=step)
        wider = evaluator.differentiate(point)
        if not wider.defined:
            break
        gaps = _steepest(*(new - old for new, old in zip(wider[:3], previous[:3], strict=True)))
        if previous_gaps is not None:
            if not (gaps < previous_gaps / 5).any():
                break
            derivatives, chosen = previous, previous_scheme
        previous, previous_scheme = wider, scheme
        previous_gaps = np.where(gaps > SPOILT * _steepest(*wider[:3]), gaps, 0)
        if not previous_gaps.any():
            break
    evaluator.differencing = chosen
    return derivatives


def _outstep_rounding(evaluator: Evaluator, point: Point, derivatives: Derivatives) -> Derivatives:
    """Central differences whose step balances the rounding of f, which is known, against truncation."""
    chosen, step = evaluator.differencing, (EPS * abs(point.f) / max(1.0, max_abs(derivatives.gradient))) ** (1 / 3)
    evaluator.differencing = replace(chosen, central=True, relative_step=min(step, WIDER_STEPS[1]))
    if (wider := evaluator.differentiate(point)).defined:
        return wider
    evaluator.differencing = chosen
    return derivatives


def _steepest(gradient: Vector, *jacobians: Matrix) -> Vector:
    """The largest slope of each function."""
    rows = (dense(abs(jacobian).max(axis=1)).ravel() for jacobian in jacobians if jacobian.shape[0])
    return np.concatenate(([max_abs(gradient)], *rows))
