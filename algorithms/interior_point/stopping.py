"""The measures of an iterate, and the tests that end a run."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Vector, largest, max_abs
from optimcompat.algorithms.interior_point.state import Context, Iterate
from optimcompat.algorithms.outcome import Stop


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
    """The largest min(|g|λ, |g|, λ): inferred from the recorded tables."""
    equalities = iterate.slopes.jacobian.equalities
    if z.size == equalities:
        return 0.0
    distances, multipliers = abs(iterate.primal.sample.values[equalities:]), z[equalities:]
    return largest(np.minimum(distances * multipliers, np.minimum(distances, multipliers)))


def stop_reason(context: Context, iterate: Iterate, measures: Measures, iteration: int, stalled: bool) -> Stop | None:
    """`stalled`: the last step was below the step tolerance, or none was found, and μ can go no lower."""
    settings = context.settings
    feasible = measures.violation <= settings.constraint_tolerance * measures.violation_scale
    if feasible and measures.optimality <= settings.optimality_tolerance * measures.gradient_scale:
        return Stop.OPTIMAL
    if feasible and iterate.primal.sample.f < settings.objective_limit:
        return Stop.UNBOUNDED
    if context.exhausted():
        return Stop.EVALUATION_LIMIT
    if stalled:
        return Stop.SMALL_STEP if feasible else Stop.CONVERGED_INFEASIBLE
    return Stop.ITERATION_LIMIT if iteration >= settings.max_iterations else None
