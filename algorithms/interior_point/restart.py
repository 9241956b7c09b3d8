"""Ours: a new start from the current point, in the units that x and f have shown."""

import numpy as np

from optimcompat.algorithms.arrays import largest, norm
from optimcompat.algorithms.interior_point import earned
from optimcompat.algorithms.interior_point.curvature import Bfgs, Source
from optimcompat.algorithms.interior_point.merit import ample_penalty
from optimcompat.algorithms.interior_point.multipliers import least_squares_iterate
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate
from optimcompat.algorithms.interior_point.stopping import Measures
from optimcompat.algorithms.noise import outstep_noise


def restarted(
    context: Context, iterate: Iterate, source: Source, measures: Measures, controls: Controls
) -> tuple[Iterate, Controls]:
    """Fresh multipliers and controls, and a BFGS matrix whose first step changes no variable by more than its size."""
    form, primal = context.form, iterate.primal
    slopes = form.slopes_of(outstep_noise(form.evaluator, primal.sample.point, iterate.slopes.derivatives))
    sizes = earned.sizes(primal.sample.x)
    unit = max(largest(abs(slopes.gradient) * sizes), measures.objective_unit)
    # MATLAB's relative tests may have lowered μ long before the constraints were met.
    barrier = min(context.settings.initial_barrier * min(unit, 1.0), max(controls.barrier, measures.violation))
    iterate = least_squares_iterate(context, primal, slopes, barrier)
    if isinstance(source, Bfgs):
        source.hessian = np.diag(unit / sizes**2)
    return iterate, Controls(barrier, ample_penalty(iterate.multipliers), max(norm(sizes), 1.0))
