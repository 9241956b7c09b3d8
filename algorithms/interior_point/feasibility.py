"""Feasibility mode, after Nocedal, Öztoprak and Waltz (2014): when to enter it, its steps, and when to leave."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import norm
from optimcompat.algorithms.interior_point.barrier import lowered, monotone_update, smallest_barrier
from optimcompat.algorithms.interior_point.curvature import Source, secant_pair
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.merit import FIRST_PENALTY, negligible
from optimcompat.algorithms.interior_point.multipliers import least_squares_iterate
from optimcompat.algorithms.interior_point.relaxation import RelaxedForm
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move
from optimcompat.algorithms.interior_point.steps import take_step
from optimcompat.algorithms.interior_point.stopping import first_measures

PROCEDURE = "feasibility mode"
REDUCTION = 1 / 10  # of the infeasibility, which ends the mode
# Ours: a kind of step has failed when this many in a row leave the infeasibility above this part of what it was.
PATIENCE, PROGRESS = 5, 0.9
RELAXED_PATIENCE, RELAXED_PROGRESS = 10, 0.999  # The same for a barrier problem of the mode itself.
LEAST_CURVATURE = 1e-8  # keeps the step finite where the constraints are linear
RISE = 10  # Steps that raise the infeasibility this much are not stuck: they are following the objective.


def stepper(context: Context, source: Source) -> Callable[[Context, Iterate, Source, Controls], Move]:
    """What takes this run's steps.

    Ours: with a sparse Hessian from the user, the mode also steps in unasked, though only where the infeasibility
    stands still. Large problems otherwise spend hundreds of direct steps that their bounds cut to nothing.
    """
    if context.settings.feasibility_mode:
        return FeasibilityMode(RISE).take_step
    return FeasibilityMode(rise=1 / PROGRESS).take_step if sparse.issparse(source.hessian) else take_step


class FeasibilityMode:
    """Takes ordinary steps while they reduce the infeasibility, then CG steps alone, then steps of its own."""

    def __init__(self, rise: float) -> None:
        self._rise = rise
        self._reference = np.inf  # the infeasibility on entering the mode
        self._watch_afresh()
        self._relaxed_steps: Iterator[Move] | None = None

    def take_step(self, context: Context, iterate: Iterate, source: Source, controls: Controls) -> Move:
        if self._relaxed_steps is None:
            move = self._ordinary_step(context, iterate, source, controls)
            if move is not None:
                return move
            self._reference = infeasibility(iterate)
            self._relaxed_steps = _relaxed_steps(context, iterate, controls)
        move = next(self._relaxed_steps, Move(None, controls, procedure=PROCEDURE))
        if move.iterate is not None and (
            infeasibility(move.iterate) <= REDUCTION * self._reference or _feasible(context, move.iterate)
        ):
            self._relaxed_steps = None
            self._watch_afresh()
        return move

    def _watch_afresh(self) -> None:
        self._watch, self._cg_only = _Watch(PATIENCE, PROGRESS, self._rise), False

    def _ordinary_step(self, context: Context, iterate: Iterate, source: Source, controls: Controls) -> Move | None:
        """None when it is time for the mode."""
        if _feasible(context, iterate):
            self._watch_afresh()
            return take_step(context, iterate, source, controls)
        verdict = self._watch.passes(infeasibility(iterate))
        if verdict is False and (self._cg_only or context.settings.cg_only):
            return None
        if verdict is not None:
            self._cg_only = not verdict
        if self._cg_only:
            context = context._replace(settings=replace(context.settings, cg_only=True))
        move = take_step(context, iterate, source, controls)
        return move if context.exhausted() or not _stalled(context, iterate, move) else None


class _Watch:
    """Judges the infeasibility once in every `period` steps."""

    def __init__(self, period: int, progress: float, rise: float = np.inf) -> None:
        self._period, self._progress, self._rise = period, progress, rise
        self._values: list[float] = []

    def passes(self, value: float) -> bool | None:
        """Whether it has fallen by the factor `progress`, or risen by the factor `rise`; None within a period."""
        self._values.append(value)
        if len(self._values) <= self._period:
            return None
        first, highest, self._values = self._values[0], max(self._values), [value]
        return value <= self._progress * first or highest > self._rise * first


class _SecantScaling(Source):
    """γ I on x and nothing on r, where γ is the constraints' curvature along the last step.

    The step is then projected steepest descent, scaled to a fitting length and bent by the barrier alone.
    """

    convex = True

    def __init__(self, context: Context, iterate: Iterate, variables: int) -> None:
        self._variables = variables
        super().__init__(context, iterate)

    def reset(self, iterate: Iterate) -> None:
        self._scale(0.0)

    def advance(self, before: Iterate, after: Iterate) -> None:
        s, y = (each[: self._variables] for each in secant_pair(before, after))
        if (length := norm(s)) > 0:
            self._scale(norm(y) / length)

    def _scale(self, curvature: float) -> None:
        diagonal = np.zeros(self.form.n)
        diagonal[: self._variables] = max(curvature, LEAST_CURVATURE)
        self.hessian = sparse.diags_array(diagonal, format="csr")


def infeasibility(iterate: Iterate) -> float:
    """Σ |h| + Σ max(g, 0)."""
    values, equalities = iterate.primal.sample.values, iterate.slopes.jacobian.equalities
    return float(abs(values[:equalities]).sum() + np.maximum(values[equalities:], 0).sum())


def _feasible(context: Context, iterate: Iterate) -> bool:
    return context.form.evaluator.violation(iterate.primal.sample.point) <= context.settings.constraint_tolerance


def _stalled(context: Context, iterate: Iterate, move: Move) -> bool:
    x = iterate.primal.sample.x
    return move.iterate is None or negligible(move.iterate.primal.sample.x - x, x, context.settings.step_tolerance)


def _relaxed_steps(context: Context, iterate: Iterate, controls: Controls) -> Iterator[Move]:
    """Steps on the relaxed problem, as moves of the original one, until the infeasibility is at a minimum."""
    form, barrier = RelaxedForm(context.form, iterate.primal.sample.point), controls.barrier
    inner = Context(form, replace(context.settings, predictor_corrector=False), KktSolver())
    relaxed = least_squares_iterate(inner, *form.relax(iterate, barrier), barrier)
    source, watch = _SecantScaling(inner, relaxed, context.form.n), _Watch(RELAXED_PATIENCE, RELAXED_PROGRESS)
    steering = Controls(barrier, FIRST_PENALTY, form.n**0.5)
    while not context.exhausted():
        # No multiplier of the relaxed constraints exceeds 1, so this penalty is exact.
        steering = steering._replace(penalty=max(steering.penalty, (form.rows + 1) ** 0.5))
        move = take_step(inner, relaxed, source, steering)
        stuck = move.iterate is None
        if move.iterate is not None:
            source.advance(relaxed, move.iterate)
            relaxed = move.iterate
            measures = first_measures(inner, relaxed, relaxed.multipliers)
            steering = monotone_update(relaxed, measures, move.controls, inner.settings)
            restored = least_squares_iterate(context, *form.restore(relaxed), barrier)
            # The penalty and the radius that led to the failure are not handed back.
            fresh = Controls(barrier, FIRST_PENALTY, min(steering.radius, context.form.n**0.5))
            handed = Move(restored, fresh, move.cg_iterations, procedure=PROCEDURE)
            stuck = watch.passes(infeasibility(restored)) is False
            if not _stalled(context, iterate, handed):  # A step in r alone would look like the end of the run.
                iterate = restored
                yield handed
        if stuck:
            if steering.barrier <= smallest_barrier(inner.settings):
                return
            steering = lowered(steering._replace(barrier_age=0), inner.settings)
