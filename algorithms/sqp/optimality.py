"""First-order optimality, and the multipliers that it is reported for."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Vector, max_abs
from optimcompat.algorithms.sqp.model import Model
from optimcompat.algorithms.sqp.two_phase import least_squares


class Estimate(NamedTuple):
    optimality: float
    duals: Vector


def best_estimate(model: Model, *candidates: Vector) -> Estimate:
    """The first of the candidate multipliers that make the point look most nearly optimal."""
    best = None
    for duals in candidates:
        stationarity = max_abs(model.lagrangian_gradient(duals))
        if best is None or stationarity < best.optimality:
            optimality = max(stationarity, _complementarity(model, duals))
            if best is None or optimality < best.optimality:
                best = Estimate(optimality, duals)
    assert best is not None
    return best


def fitted_duals(model: Model, duals: Vector) -> Vector:
    """Least-squares multipliers on the working set of `duals`, with those of the wrong sign set to zero."""
    region, lengths = model.region.normalised()
    held = region.working_set(duals)
    fitted = np.zeros(duals.size)
    fitted[held] = least_squares(region.normals(held).T, -model.gradient) / lengths[held]
    fitted[(fitted * duals < 0) & (region.lower < region.upper)] = 0
    return fitted


def _complementarity(model: Model, duals: Vector) -> float:
    """The largest of min(λ·s, λ, s), for a multiplier λ at a distance s from its limit.

    The documented product alone would exceed the printed optimality in most rows of beam10_sqp_old.
    """
    region = model.region
    worst = 0.0
    for i in duals[: region.first_equality].nonzero()[0].tolist():
        dual = duals.item(i)
        size, distance = abs(dual), abs((region.upper if dual > 0 else region.lower).item(i))
        worst = max(worst, min(size * distance, size, distance))
    return worst
