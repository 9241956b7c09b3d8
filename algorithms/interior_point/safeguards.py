"""What takes the steps: MATLAB's rules for as long as they make progress, and ours once they do not.

A run is judged once in every period, where it stalls, and where it would end at a point that has not earned it.
"""

from dataclasses import dataclass
from math import inf

from optimcompat.algorithms.arrays import EPS, max_abs
from optimcompat.algorithms.interior_point import earned
from optimcompat.algorithms.interior_point.curvature import Source
from optimcompat.algorithms.interior_point.feasibility import RISE, FeasibilityMode, stepper
from optimcompat.algorithms.interior_point.funnel import Funnel
from optimcompat.algorithms.interior_point.merit import ample_penalty
from optimcompat.algorithms.interior_point.multipliers import LeastSquares
from optimcompat.algorithms.interior_point.restart import restarted
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move
from optimcompat.algorithms.interior_point.steps import direct_step
from optimcompat.algorithms.interior_point.stopping import Measures, barrier_matters, feasible, improvable
from optimcompat.algorithms.noise import blurred
from optimcompat.algorithms.polling import has_better_neighbour

PERIOD = 20  # iterations. The first is only the yardstick for the second, so no review acts before iteration 40.
PROGRESS = 0.1  # A period that cuts the error to this part is left alone.
CRAWL = 0.7  # the part of a period's steps that were shortened
STANDSTILL = 0.9  # the part of the violation that a period leaves
RUNAWAY = 1.25  # Iterates that grow this much in a period are travelling, as on an unbounded problem.
FAR = 1e6  # So are those that have grown this much since the start.
TINY = 1e-3  # If f and its slope start below this, MATLAB's absolute tolerances leave it few digits.
TIGHT_STEP = 1e-6  # With a looser step tolerance, a stall is the end that the user asked for.
RESCUED_STEP = EPS**0.5  # A run that has stalled once goes on only while its steps exceed a finite difference.


@dataclass
class _Period:
    steps: int = 0
    shortened: int = 0  # steps that followed a rejected one
    error: float = inf  # the least of the period, like the violation
    violation: float = inf
    size: float = inf  # of x, at the end


class Safeguards:
    def __init__(self, context: Context, source: Source, iterate: Iterate, measures: Measures) -> None:
        self._source, self._settings = source, context.settings
        self._ordinary_step = stepper(context, source)
        self._restores = context.settings.feasibility_mode
        self._funnel: Funnel | None = None
        self._period, self._earlier = _Period(), _Period()
        self._first_objective, self._first_size = iterate.primal.sample.f, max(1.0, max_abs(iterate.primal.sample.x))
        point, derivatives = iterate.primal.sample.point, iterate.slopes.derivatives
        self.blurred_start = self._restart_due = blurred(context.form.problem, point, derivatives.gradient)
        self._doubted = False
        self._last_rescue = inf  # the violation or objective at which a stall was last overruled
        self.step_tolerance = context.settings.step_tolerance
        # Whether MATLAB's tests are too lax here. An f far below its slope is not tiny, but close to a minimum of zero.
        self.careful = measures.objective_unit < min(TINY, earned.REMOTE * abs(self._first_objective))

    def before_step(
        self, context: Context, iterate: Iterate, measures: Measures, controls: Controls
    ) -> tuple[Iterate, Controls]:
        """Keep the record, review it at the end of a period, and restart if that is due."""
        period = self._period
        period.error = min(period.error, max(measures.optimality / measures.gradient_scale, measures.violation))
        period.violation = min(period.violation, measures.violation)
        if period.steps == PERIOD:
            controls = self._review(iterate, measures, controls)
        if not self._restart_due:
            return iterate, controls
        self._restart_due, self._funnel = False, Funnel(measures)
        return restarted(context, iterate, self._source, measures, controls)

    def take_step(self, context: Context, iterate: Iterate, controls: Controls) -> Move:
        move = None
        if self._funnel is not None and not self._settings.cg_only:
            move = direct_step(context, iterate, self._source, controls, self._funnel.line_search)
        if move is None or move.iterate is None:
            move = self._ordinary_step(context, iterate, self._source, controls)
        self._period.steps += 1
        self._period.shortened += move.shortened
        return move

    def doubt(self, iterate: Iterate, measures: Measures) -> None:
        """The run goes on past MATLAB's tests. If bad scaling misled them, it has misled the steps too."""
        if not self._doubted and improvable(iterate, measures, self._settings, self.careful):
            self._doubted = self.careful = self._restart_due = True

    def rescues(self, context: Context, iterate: Iterate, measures: Measures, controls: Controls) -> bool:
        """Whether a stalled run gets another start: if its point is plainly no solution, and the last one helped."""
        settings = self._settings
        if settings.step_tolerance > TIGHT_STEP:
            return False
        if feasible(iterate, measures, settings):
            held = controls.barrier <= settings.optimality_tolerance and barrier_matters(iterate, measures, settings)
            level, plain = iterate.primal.sample.f, held or self._on_slope(context, iterate, measures)
        else:
            level, plain = measures.violation, not self._restores and earned.nearer_feasibility(context.form, iterate)
            if plain:
                self._restore_feasibility()
        if plain and level < self._last_rescue - earned.PLAIN * abs(level):
            self._last_rescue, self._restart_due = level, True
            self.step_tolerance = max(self.step_tolerance, RESCUED_STEP)
        return self._restart_due

    def refutes(self, context: Context, iterate: Iterate, measures: Measures) -> bool:
        """Whether a last stall is no minimum. On a slope it can be one only at a kink."""
        if self._settings.step_tolerance > TIGHT_STEP or not self._on_slope(context, iterate, measures):
            return False
        point = iterate.primal.sample.point
        margin = earned.PLAIN * max(abs(point.f), measures.objective_unit)
        return has_better_neighbour(context.form.evaluator, point, iterate.slopes.derivatives, margin)

    def _on_slope(self, context: Context, iterate: Iterate, measures: Measures) -> bool:
        """Whether neither the run's multipliers nor fitted ones make the point nearly stationary."""
        primal, slopes, _, _ = iterate
        candidates = LeastSquares(context, primal, slopes).reported(), measures.multipliers
        near_zero = abs(primal.sample.f) < earned.PLAIN * abs(self._first_objective)
        fall = min(earned.hidden_fall(iterate, z, near_zero) for z in candidates)
        return fall > earned.PLAIN * max(abs(primal.sample.f), measures.objective_unit)

    def _review(self, iterate: Iterate, measures: Measures, controls: Controls) -> Controls:
        period, earlier, settings = self._period, self._earlier, self._settings
        period.size = max_abs(iterate.primal.sample.x)
        self._period, self._earlier = _Period(), period
        if (
            period.size > min(RUNAWAY * earlier.size, FAR * self._first_size)
            or period.error <= PROGRESS * earlier.error
        ):
            return controls
        crawling = period.shortened >= CRAWL * PERIOD and iterate.multipliers.size > 0
        standing = period.violation > max(STANDSTILL * earlier.violation, settings.constraint_tolerance)
        # A crawl gets one period with the funnel first: it may be following the constraints at a distance.
        if standing and (not crawling or self._funnel is not None or self._restores):
            self._restore_feasibility()
            return controls
        if crawling and settings.cg_only:  # Its steps have no line search, and stay infeasible under a low penalty.
            least = ample_penalty(iterate.multipliers) if period.violation > settings.constraint_tolerance else 0.0
            return controls._replace(penalty=max(controls.penalty, least))
        if crawling and self._funnel is None:
            self._restart_due = True
        elif crawling:  # The funnel has become too narrow.
            self._funnel = Funnel(measures)
        return controls

    def _restore_feasibility(self) -> None:
        """Feasibility mode either finds a way on, or ends the run where the violation is least."""
        self._funnel = None
        if not self._restores:
            self._ordinary_step, self._restores = FeasibilityMode(RISE).take_step, True
