"""The measures of an iterate, and the tests that end a run."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Vector, largest, max_abs
from optimcompat.algorithms.interior_point.state import Context, Iterate
from optimcompat.algorithms.outcome import Stop

GAP_TERMS = 50  # With no more inequalities than this, the test on the largest complementarity stands alone.


class Measures(NamedTuple):
    optimality: float
    violation: float
    multipliers: Vector  # those by which optimality was measured
    gradient_scale: float  # Optimality is relative to this, from the current gradient,
    violation_scale: float  # and violation to this, from the violation at the start.


def first_measures(context: Context, iterate: Iterate, multipliers: Vector) -> Measures:
    violation = context.form.evaluator.violation(iterate.primal.sample.point)
    gradient_scale = max(1.0, max_abs(iterate.slopes.gradient))
    return Measures(_optimality(iterate, multipliers), violation, multipliers, gradient_scale, max(1.0, violation))


def next_measures(context: Context, iterate: Iterate, previous: Measures) -> Measures:
    """The reported multipliers are kept until the iterate's own do better: inferred from the recorded tables."""
    primal, slopes, z, lagrangian_gradient = iterate
    optimality = max(max_abs(lagrangian_gradient), _complementarity(iterate, z))
    if z.size and (with_previous := _optimality(iterate, previous.multipliers)) <= optimality:
        optimality, z = with_previous, previous.multipliers
    violation = context.form.evaluator.violation(primal.sample.point)
    return Measures(optimality, violation, z, max(1.0, max_abs(slopes.gradient)), previous.violation_scale)


def _optimality(iterate: Iterate, z: Vector) -> float:
    gradient, jacobian, _ = iterate.slopes
    stationarity = max_abs(gradient + jacobian.transposed_times(z))
    return max(stationarity, _complementarity(iterate, z))


def _complementarity(iterate: Iterate, z: Vector) -> float:
    return max(0.0, largest(_complementarities(iterate, z)))


def _complementarities(iterate: Iterate, z: Vector) -> Vector:
    """min(|g|λ, |g|, λ) for each inequality: inferred from the recorded tables."""
    equalities = iterate.slopes.jacobian.equalities
    if z.size == equalities:
        return EMPTY
    distances, multipliers = abs(iterate.primal.sample.values[equalities:]), z[equalities:]
    return np.minimum(distances * multipliers, np.minimum(distances, multipliers))


def _gap_closed(iterate: Iterate, measures: Measures, tolerance: float) -> bool:
    """Ours: f exceeds its minimum by the sum of the complementarities, so many tolerable ones may be too much."""
    terms = _complementarities(iterate, measures.multipliers)
    allowed = GAP_TERMS * tolerance * max(measures.gradient_scale, abs(iterate.primal.sample.f))
    return terms.size <= GAP_TERMS or terms.sum() <= max(allowed, terms.size * tolerance / GAP_TERMS)


def stop_reason(context: Context, iterate: Iterate, measures: Measures, iteration: int, stalled: bool) -> Stop | None:
    """`stalled`: the last step was below the step tolerance, or none was found, and μ can go no lower."""
    settings = context.settings
    feasible = measures.violation <= settings.constraint_tolerance * measures.violation_scale
    stationary = measures.optimality <= settings.optimality_tolerance * measures.gradient_scale
    if feasible and stationary and _gap_closed(iterate, measures, settings.optimality_tolerance):
        return Stop.OPTIMAL
    if feasible and iterate.primal.sample.f < settings.objective_limit:
        return Stop.UNBOUNDED
    if context.exhausted():
        return Stop.EVALUATION_LIMIT
    if stalled:
        return Stop.SMALL_STEP if feasible else Stop.CONVERGED_INFEASIBLE
    return Stop.ITERATION_LIMIT if iteration >= settings.max_iterations else None
