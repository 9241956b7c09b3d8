"""The monotone update of the barrier parameter μ."""

from optimcompat.algorithms.arrays import max_abs
from optimcompat.algorithms.interior_point.merit import FIRST_PENALTY
from optimcompat.algorithms.interior_point.state import Controls, Iterate, with_multipliers
from optimcompat.algorithms.interior_point.stopping import Measures, barrier_matters, feasible
from optimcompat.algorithms.settings import InteriorPointSettings

FAST_FACTOR, SLOW_FACTOR = 1 / 100, 1 / 5
FAST_ITERATIONS = 2  # A barrier problem solved in at most this many steps earns the fast factor.


def smallest_barrier(settings: InteriorPointSettings) -> float:
    """A hundredth of the tolerances, [WMNO06] section 3.5."""
    return max(min(settings.optimality_tolerance, settings.constraint_tolerance) / 100, 1e-30)


def first_update(iterate: Iterate, measures: Measures, controls: Controls, settings: InteriorPointSettings) -> Controls:
    """μ may fall before the first step, judged by the reported multipliers: inferred from hs024 and hs045."""
    judged = with_multipliers(iterate.primal, iterate.slopes, measures.multipliers)
    return _lowered_while_solved(judged, measures, controls, settings)


def monotone_update(
    iterate: Iterate, measures: Measures, controls: Controls, settings: InteriorPointSettings
) -> Controls:
    """Count the step just taken, and lower μ for as long as the iterate solves the barrier problem well enough.

    That it may fall several times at one iterate is inferred from hs019, hs031, hs032 and hs044.
    """
    mu, penalty, radius, age, after_cg, shift = controls
    return _lowered_while_solved(iterate, measures, Controls(mu, penalty, radius, age + 1, after_cg, shift), settings)


def _lowered_while_solved(
    iterate: Iterate, measures: Measures, controls: Controls, settings: InteriorPointSettings
) -> Controls:
    if iterate.primal.slacks.size:
        while controls.barrier > smallest_barrier(settings) and _solved(iterate, measures, controls.barrier, settings):
            controls = lowered(controls, settings)
    return controls


def after_stall(
    iterate: Iterate, measures: Measures, before: Controls, controls: Controls, settings: InteriorPointSettings
) -> Controls | None:
    """Ours: a stall may be at the minimum of a barrier problem only. The controls to go on with, if that is worth it.

    It is not if the step, taken with the controls `before`, stalled although μ had just been lowered.
    """
    if not (feasible(iterate, measures, settings) and barrier_matters(iterate, measures, settings)):
        return None
    if controls.barrier == before.barrier and before.barrier_age:
        controls = lowered(controls._replace(barrier_age=0), settings)
    return controls if controls.barrier < before.barrier else None


def lowered(controls: Controls, settings: InteriorPointSettings) -> Controls:
    """The controls for the next barrier problem, or the same object if there is none."""
    factor = FAST_FACTOR if controls.barrier_age <= FAST_ITERATIONS else SLOW_FACTOR
    if controls.barrier <= smallest_barrier(settings):
        return controls
    barrier = max(factor * controls.barrier, smallest_barrier(settings))
    return Controls(barrier, FIRST_PENALTY, controls.radius, 0, controls.after_cg, controls.shift)


def _solved(iterate: Iterate, measures: Measures, mu: float, settings: InteriorPointSettings) -> bool:
    """The scaled test of [WMNO06] section 3.5."""
    primal, slopes, multipliers, lagrangian_gradient = iterate
    tolerance = max(mu, settings.optimality_tolerance - mu) * measures.gradient_scale
    return (
        max_abs(lagrangian_gradient) <= tolerance
        and max_abs(primal.slacks * multipliers[slopes.jacobian.equalities :] - mu) <= tolerance
        and max_abs(primal.residual) <= max(mu, settings.constraint_tolerance) * measures.violation_scale
    )
