"""When to stop: MATLAB's tests, with a check that a small step or change is not taken for a minimum too soon."""

from typing import NamedTuple

from optimcompat.algorithms.outcome import Iteration, Stop
from optimcompat.algorithms.settings import TrustRegionSettings

DEFAULT_TOLERANCE = 1e-6


class Verdict(NamedTuple):
    stop: Stop
    measure: float | None = None


def small_progress(row: Iteration, change: float | None, settings: TrustRegionSettings) -> Verdict | None:
    """`change` is the relative fall in f, if the last step was a good one that the radius did not shorten."""
    if change is not None and change < settings.function_tolerance:
        return Verdict(Stop.SMALL_CHANGE, change)
    if row.step_norm is not None and row.step_norm < settings.step_tolerance:
        return Verdict(Stop.SMALL_STEP, row.step_norm)
    return None


def nearly_stationary(residual: float, settings: TrustRegionSettings) -> bool:
    """Near a minimum the gradient goes as the square root of the error in f: 0.01 at the default tolerances."""
    return residual <= 10 * max(settings.function_tolerance, settings.step_tolerance, DEFAULT_TOLERANCE) ** 0.5


def stop_reason(
    row: Iteration, progress: Verdict | None, residual: float, settings: TrustRegionSettings
) -> Verdict | None:
    assert row.optimality is not None
    if row.optimality < settings.optimality_tolerance or row.optimality == 0:
        return Verdict(Stop.OPTIMAL, row.optimality)
    if progress is not None and nearly_stationary(residual, settings):
        return progress
    if row.number >= settings.max_iterations:
        return Verdict(Stop.ITERATION_LIMIT)
    if row.evaluations >= settings.max_evaluations:
        return Verdict(Stop.EVALUATION_LIMIT)
    return None


def exhausted(promised_change: float, residual: float, step_norm: float, settings: TrustRegionSettings) -> Verdict:
    """No step can move x any more. That is a minimum only if the gradient or the Newton step says so."""
    if nearly_stationary(residual, settings) or promised_change < DEFAULT_TOLERANCE**2:
        return Verdict(Stop.SMALL_STEP, step_norm)
    return Verdict(Stop.STALLED)
