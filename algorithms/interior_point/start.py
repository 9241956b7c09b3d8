"""The first iterate: x moved inside its bounds, slacks and multipliers."""

from contextlib import suppress

import numpy as np

from optimcompat.algorithms.arrays import Vector
from optimcompat.algorithms.interior_point.form import Form, Sample, Slopes
from optimcompat.algorithms.interior_point.merit import FIRST_PENALTY
from optimcompat.algorithms.interior_point.multipliers import LeastSquares
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, with_multipliers, with_slacks
from optimcompat.algorithms.outcome import UndefinedStart

INWARD_SHIFT = 0.99  # Recorded: x0 = 0 on the bound 0 starts at 0.99. So it does in hs016 and hs031.
SHORTER_SHIFTS = (1e-1, 1e-2, 1e-4)
# Both inferred from the first rows of the recorded Rosen-Suzuki and beam tables.
SMALLEST_FIRST_SLACK = 0.1
SMALLEST_FIRST_MULTIPLIER = 0.1


def first_iterate(context: Context) -> tuple[Iterate, Vector, Controls]:
    """The iterate, the multipliers by which its optimality is reported, and the first controls."""
    form, settings, _ = context
    sample, slopes = _first_sample(form)
    distances = -sample.values[slopes.jacobian.equalities :]
    slacks = np.maximum(distances, SMALLEST_FIRST_SLACK)
    if form.honored:
        slacks[-form.honored :] = distances[-form.honored :]
    radius = max(form.n, 1) ** 0.5 if settings.initial_radius is None else settings.initial_radius
    controls = Controls(settings.initial_barrier, FIRST_PENALTY, radius)
    primal = with_slacks(sample, slacks)
    estimate = LeastSquares(context, primal, slopes)
    z = estimate.positive(controls.barrier)
    of_inequalities = z[slopes.jacobian.equalities :]
    np.maximum(of_inequalities, SMALLEST_FIRST_MULTIPLIER, out=of_inequalities)
    return with_multipliers(primal, slopes, z), estimate.reported(), controls


def _first_sample(form: Form) -> tuple[Sample, Slopes]:
    """Ours: where the shift itself leads out of the functions' domain, a shorter one is tried."""
    x = form.restrict(form.problem.x0)
    inside = shifted_inside(x, form.lb, form.ub) if form.honored else x
    if inside is not x:
        for share in SHORTER_SHIFTS:
            with suppress(UndefinedStart):
                return form.start(inside)
            inside = shifted_inside(x, form.lb, form.ub, share)
    return form.start(inside)


def shifted_inside(x: Vector, lb: Vector, ub: Vector, share: float = 1.0) -> Vector:
    """Each component that is on or beyond a bound, moved strictly inside.

    In a narrow box it goes to about the middle. The counts of hs045 ask for that, but fix no exact rule.
    """
    low, high = x <= lb, x >= ub
    if not np.count_nonzero(low | high):
        return x
    shift = share * INWARD_SHIFT * np.minimum(1.0, (ub - lb) / 2)
    return np.where(low, lb + shift, np.where(high, ub - shift, x))
