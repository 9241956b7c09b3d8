"""The measures of an iterate, and the tests that end a run."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import Vector, largest, max_abs
from optimcompat.algorithms.interior_point import earned
from optimcompat.algorithms.interior_point.multipliers import LeastSquares
from optimcompat.algorithms.interior_point.state import Context, Iterate
from optimcompat.algorithms.outcome import Stop
from optimcompat.algorithms.settings import InteriorPointSettings

LAXEST = 10  # Ours: however lax the relative tests are, we allow no more than this many tolerances.
GAP_TERMS = 50  # Ours: the tolerances that all complementarities together may add up to.


class Measures(NamedTuple):
    optimality: float
    violation: float
    multipliers: Vector  # those by which optimality was measured
    gradient_scale: float  # Optimality is relative to this, from the current gradient,
    violation_scale: float  # and violation to this, from the violation at the start.
    objective_unit: float  # 1, or the size of f and its slope at the start if that is less

    def within_tolerances(self, settings: InteriorPointSettings) -> bool:
        """MATLAB's test for exit flag 1."""
        return (
            self.optimality <= settings.optimality_tolerance * self.gradient_scale
            and self.violation <= settings.constraint_tolerance * self.violation_scale
        )


def first_measures(context: Context, iterate: Iterate, multipliers: Vector) -> Measures:
    violation = context.form.evaluator.violation(iterate.primal.sample.point)
    slope = max_abs(iterate.slopes.gradient)
    unit = min(1.0, max(abs(iterate.primal.sample.f), slope)) or 1.0
    return Measures(
        _optimality(iterate, multipliers), violation, multipliers, max(1.0, slope), max(1.0, violation), unit
    )


def next_measures(context: Context, iterate: Iterate, previous: Measures) -> Measures:
    """The reported multipliers are kept until the iterate's own do better: beam5_ip rows 9 to 16, sphere row 1."""
    primal, slopes, z, lagrangian_gradient = iterate
    optimality = max(max_abs(lagrangian_gradient), _complementarity(iterate, z))
    if z.size and (with_previous := _optimality(iterate, previous.multipliers)) <= optimality:
        optimality, z = with_previous, previous.multipliers
    violation, gradient_scale = (
        context.form.evaluator.violation(primal.sample.point),
        max(1.0, max_abs(slopes.gradient)),
    )
    return Measures(optimality, violation, z, gradient_scale, previous.violation_scale, previous.objective_unit)


def with_fitted_multipliers(context: Context, iterate: Iterate, measures: Measures) -> Measures:
    """Ours, for a last stall: where the equalities leave x no freedom, it stops before μ and the multipliers settle."""
    z = LeastSquares(context, iterate.primal, iterate.slopes).reported()
    fitted = measures._replace(optimality=_optimality(iterate, z), multipliers=z)
    better = fitted.optimality < measures.optimality and fitted.within_tolerances(context.settings)
    return fitted if better and iterate.slopes.jacobian.equalities else measures


def verdict(
    iterate: Iterate, measures: Measures, settings: InteriorPointSettings, stalled: bool, careful: bool
) -> Stop | None:
    """The end that the point itself calls for.

    `stalled`: the last step was negligible, or none was found. `careful`: the problem is known to be badly scaled.
    """
    if measures.within_tolerances(settings) and _deserved(iterate, measures, settings, careful and not stalled):
        return Stop.OPTIMAL
    if iterate.primal.sample.f < settings.objective_limit and (
        _tolerated(measures, settings) or earned.within(iterate, settings.constraint_tolerance)
    ):
        return Stop.UNBOUNDED
    if stalled:
        return Stop.SMALL_STEP if feasible(iterate, measures, settings) else Stop.CONVERGED_INFEASIBLE
    return None


def feasible(iterate: Iterate, measures: Measures, settings: InteriorPointSettings) -> bool:
    allowed = LAXEST * settings.constraint_tolerance
    return _tolerated(measures, settings) and (measures.violation <= allowed or earned.within(iterate, allowed))


def barrier_matters(iterate: Iterate, measures: Measures, settings: InteriorPointSettings) -> bool:
    """Whether a lower μ would lower f by much more than the tolerance. Very many terms may each keep a little."""
    scale = max(abs(iterate.primal.sample.f), measures.gradient_scale)
    allowed = settings.optimality_tolerance * max(GAP_TERMS * scale, iterate.primal.slacks.size / GAP_TERMS)
    return earned.gap(iterate, measures.multipliers) > allowed


def improvable(iterate: Iterate, measures: Measures, settings: InteriorPointSettings, careful: bool) -> bool:
    """Whether f could still fall plainly, or with `careful` by several tolerances, in whatever units it and x have."""
    share = LAXEST * settings.optimality_tolerance
    if share >= earned.PLAIN:  # Whoever asks for no more than a rough answer gets MATLAB's.
        return False
    size, gap = abs(iterate.primal.sample.f), earned.gap(iterate, measures.multipliers)
    worthwhile = (share if careful else earned.PLAIN) * max(size, measures.objective_unit)
    return worthwhile < gap < earned.REMOTE * size or earned.hidden_fall(iterate, measures.multipliers) > worthwhile


def _tolerated(measures: Measures, settings: InteriorPointSettings) -> bool:
    return measures.violation <= settings.constraint_tolerance * measures.violation_scale


def _deserved(iterate: Iterate, measures: Measures, settings: InteriorPointSettings, careful: bool) -> bool:
    if measures.violation > 0 and (not feasible(iterate, measures, settings) or earned.far_outside(iterate)):
        return False
    return not (barrier_matters(iterate, measures, settings) or improvable(iterate, measures, settings, careful))


def _optimality(iterate: Iterate, z: Vector) -> float:
    gradient, jacobian, _ = iterate.slopes
    stationarity = max_abs(gradient + jacobian.transposed_times(z))
    return max(stationarity, _complementarity(iterate, z))


def _complementarity(iterate: Iterate, z: Vector) -> float:
    """The largest min(|g|λ, |g|, λ): beam10_ip row 4, and firstorderopt of hs011, hs014 and hs015."""
    equalities = iterate.slopes.jacobian.equalities
    if z.size == equalities:
        return 0.0
    distances, multipliers = abs(iterate.primal.sample.values[equalities:]), z[equalities:]
    return largest(np.minimum(distances * multipliers, np.minimum(distances, multipliers)))
