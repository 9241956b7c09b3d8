"""A line search without a penalty, for runs that the merit function brings to a crawl.

A step may raise the infeasibility as far as a bound that only shrinks: the funnel of Gould and Toint, Mathematical
Programming 122, 2010, with a switching condition like that of [WB06].
"""

from math import isfinite

from optimcompat.algorithms.interior_point.curvature import Hessian
from optimcompat.algorithms.interior_point.direct_step import SHORTEST_STEP, Direction, Ray, corrected
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.merit import ample_penalty, merit, rounding_allowance, trial_point
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move, Primal, with_multipliers
from optimcompat.algorithms.interior_point.stopping import Measures

FIRST_WIDTH = 100.0  # at least
NARROWING = 0.99
ARMIJO = 1e-4
BACKTRACKS = 10


class Funnel:
    def __init__(self, measures: Measures) -> None:
        self._width = max(FIRST_WIDTH, measures.violation_scale)
        self._objective_unit = measures.objective_unit

    def line_search(
        self, context: Context, iterate: Iterate, _: Hessian, controls: Controls, solve: Solve, direction: Direction
    ) -> Move:
        """Halve the step in x and s until it is admitted. The multipliers take all of theirs that they can."""
        form, primal, mu = context.form, iterate.primal, controls.barrier
        ray = Ray.along(iterate, direction, mu)
        self._width = max(self._width, primal.infeasibility)
        for attempt in range(BACKTRACKS + 1):
            alpha = ray.primal_limit / 2**attempt
            if not (alpha > SHORTEST_STEP and isfinite(ray.length)) or context.exhausted():
                break
            trial = trial_point(form, primal.sample.x + alpha * direction.dx, primal.slacks + alpha * direction.ds)
            dz = ray.dual_limit * direction.dz
            admitted = self._admits(primal, trial, alpha * ray.slope, mu)
            if not admitted and alpha == 1 and trial.infeasibility > primal.infeasibility and not context.exhausted():
                trial, dz = corrected(context, iterate, solve, direction, trial)
                admitted = self._admits(primal, trial, ray.slope, mu)
            if admitted and (slopes := form.differentiate(trial.sample)).derivatives.defined:
                following = with_multipliers(trial, slopes, iterate.multipliers + dz)
                # The penalty is for the conjugate-gradient step that stands by.
                penalty, radius = ample_penalty(following.multipliers), 2 * alpha * ray.length
                controls = controls._replace(penalty=penalty, radius=radius, after_cg=False)
                return Move(following, controls, shortened=attempt > 0)
        return Move(None, controls)

    def _admits(self, primal: Primal, trial: Primal, predicted: float, mu: float) -> bool:
        """A step that promises to lower the barrier objective must do so; any other must narrow the funnel."""
        current, reached = merit(primal, mu, 0.0), merit(trial, mu, 0.0)
        if not (isfinite(reached) and trial.infeasibility <= self._width):
            return False
        if -predicted >= self._objective_unit * primal.infeasibility * primal.infeasibility:
            return reached <= current + ARMIJO * predicted + rounding_allowance(current)
        if trial.infeasibility > NARROWING * self._width:
            return False
        self._width = (self._width + trial.infeasibility) / 2
        return True
