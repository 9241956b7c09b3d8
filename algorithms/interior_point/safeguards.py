"""What takes the steps: MATLAB's rules for as long as they make progress, and ours once they do not.

A run is judged once in every period, where it stalls, and where it would end at a point that has not earned it.
"""

from dataclasses import dataclass
from math import inf

import numpy as np

from optimcompat.algorithms.arrays import EPS, largest, max_abs, norm
from optimcompat.algorithms.interior_point import earned
from optimcompat.algorithms.interior_point.curvature import Bfgs, Source
from optimcompat.algorithms.interior_point.feasibility import RISE, FeasibilityMode, stepper
from optimcompat.algorithms.interior_point.funnel import Funnel
from optimcompat.algorithms.interior_point.merit import ample_penalty
from optimcompat.algorithms.interior_point.multipliers import LeastSquares, least_squares_iterate
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move
from optimcompat.algorithms.interior_point.steps import direct_step
from optimcompat.algorithms.interior_point.stopping import Measures, barrier_matters, feasible, plainly_improvable

PERIOD = 20  # iterations. The first is only the yardstick for the second, so shorter runs are MATLAB's throughout.
PROGRESS = 0.1  # of the error, in a period
CRAWL = 0.7  # the part of a period's steps that were shortened
STANDSTILL = 0.9  # of the violation
RUNAWAY = 1.25  # Iterates that grow this much in a period are travelling, as on an unbounded problem.
STALE = 1e3  # A quasi-Newton Hessian that was built with multipliers this many times larger is of no use.
TIGHT_STEP = 1e-10  # With a looser step tolerance, a stall is the end that the user asked for.
RESCUED_STEP = EPS**0.5  # A run that has stalled once goes on only while its steps exceed a finite difference.


@dataclass
class _Period:
    steps: int = 0
    shortened: int = 0  # steps that followed a rejected one
    error: float = inf  # the least of the period, like the violation
    violation: float = inf
    size: float = inf  # of x, at the end


class Safeguards:
    def __init__(self, context: Context, source: Source) -> None:
        self._source, self._settings = source, context.settings
        self._ordinary_step = stepper(context, source)
        self._restores = context.settings.feasibility_mode
        self._funnel: Funnel | None = None
        self._period, self._earlier = _Period(), _Period()
        self._largest_multiplier = 0.0  # since the Hessian was reset
        self._restart_due = False
        self._last_rescue = inf  # the violation or objective at which the run was last kept from ending
        self.step_tolerance = context.settings.step_tolerance
        self.careful = False  # whether MATLAB's tests have proved too lax for this problem

    def take_step(self, context: Context, iterate: Iterate, measures: Measures, controls: Controls) -> Move:
        period = self._period
        period.error = min(period.error, max(measures.optimality / measures.gradient_scale, measures.violation))
        period.violation = min(period.violation, measures.violation)
        self._largest_multiplier = max(self._largest_multiplier, max_abs(iterate.multipliers))
        if period.steps == PERIOD:
            controls = self._review(context, iterate, measures, controls)
        if self._restart_due:
            iterate, controls = self._restart(context, iterate, measures, controls)
        move = None
        if self._funnel is not None and not context.settings.cg_only:
            move = direct_step(context, iterate, self._source, controls, self._funnel.line_search)
        if move is None or move.iterate is None:
            move = self._ordinary_step(context, iterate, self._source, controls)
        self._period.steps += 1
        self._period.shortened += move.shortened
        return move

    def doubt(self, iterate: Iterate, measures: Measures) -> None:
        """The run goes on past MATLAB's tests. If bad scaling misled them, it has misled the steps too."""
        if not self.careful and plainly_improvable(iterate, measures, earned.PLAIN):
            self.careful = self._restart_due = True

    def rescues(self, context: Context, iterate: Iterate, measures: Measures, controls: Controls) -> bool:
        """Whether a stalled run gets another start: if its point is plainly no solution, and the last one helped."""
        if self._settings.step_tolerance > TIGHT_STEP:
            return False
        if feasible(iterate, measures, self._settings):
            level, plain = iterate.primal.sample.f, self._no_minimum(context, iterate, measures, controls)
        else:
            level, plain = measures.violation, not self._restores and earned.nearer_feasibility(context.form, iterate)
            if plain:
                self._restore_feasibility()
        if plain and level < self._last_rescue - earned.PLAIN * abs(level):
            self._last_rescue, self._restart_due, self.step_tolerance = level, True, RESCUED_STEP
        return self._restart_due

    def _no_minimum(self, context: Context, iterate: Iterate, measures: Measures, controls: Controls) -> bool:
        primal, slopes, _, _ = iterate
        if controls.barrier <= self._settings.optimality_tolerance and barrier_matters(
            iterate, measures, self._settings
        ):
            return True
        candidates = LeastSquares(context, primal, slopes).reported(), measures.multipliers
        fall = min(earned.hidden_fall(iterate, z) for z in candidates)
        return fall > earned.PLAIN * max(abs(primal.sample.f), measures.objective_unit)

    def _review(self, context: Context, iterate: Iterate, measures: Measures, controls: Controls) -> Controls:
        period, earlier, settings = self._period, self._earlier, context.settings
        period.size = max_abs(iterate.primal.sample.x)
        self._period, self._earlier = _Period(), period
        if period.size > RUNAWAY * earlier.size or period.error <= PROGRESS * earlier.error:
            return controls
        crawling = period.shortened >= CRAWL * PERIOD and iterate.multipliers.size > 0
        standing = period.violation > max(STANDSTILL * earlier.violation, settings.constraint_tolerance)
        # A crawl gets one period with the funnel first: it may be following the constraints at a distance.
        if standing and (not crawling or self._funnel is not None or self._restores):
            self._restore_feasibility()
            return controls
        if crawling and settings.cg_only:  # Its steps have no line search, and crawl under too low a penalty.
            return controls._replace(penalty=max(controls.penalty, ample_penalty(iterate.multipliers)))
        stale = self._largest_multiplier > STALE * max(max_abs(iterate.multipliers), measures.gradient_scale)
        self._restart_due |= (crawling and self._funnel is None) or (stale and isinstance(self._source, Bfgs))
        if crawling:  # If there was a funnel, it has become too narrow.
            self._funnel = Funnel(measures.violation_scale, measures.objective_unit)
        return controls

    def _restore_feasibility(self) -> None:
        """Feasibility mode either finds a way on, or ends the run where the violation is least."""
        self._funnel = None
        if not self._restores:
            self._ordinary_step, self._restores = FeasibilityMode(RISE).take_step, True

    def _restart(
        self, context: Context, iterate: Iterate, measures: Measures, controls: Controls
    ) -> tuple[Iterate, Controls]:
        """Begin again from here, without a penalty, and in the units that x and f have shown."""
        primal, slopes, _, _ = iterate
        sizes = earned.sizes(primal.sample.x)
        unit = max(largest(abs(slopes.gradient) * sizes), measures.objective_unit)
        # MATLAB's relative tests may have lowered μ long before the constraints were met.
        barrier = min(context.settings.initial_barrier * min(unit, 1.0), max(controls.barrier, measures.violation))
        iterate = least_squares_iterate(context, primal, slopes, barrier)
        if isinstance(self._source, Bfgs):
            self._source.hessian = np.diag(unit / sizes**2)
        self._funnel = Funnel(measures.violation_scale, measures.objective_unit)
        self._restart_due, self._largest_multiplier = False, 0.0
        return iterate, Controls(barrier, ample_penalty(iterate.multipliers), max(norm(sizes), 1.0))
