"""Feasibility mode, after Nocedal, Öztoprak and Waltz (2014): when to enter it, its steps, and when to leave."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from optimcompat.algorithms.interior_point.barrier import lowered, monotone_update, smallest_barrier
from optimcompat.algorithms.interior_point.curvature import Flat, Source
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.merit import FIRST_PENALTY
from optimcompat.algorithms.interior_point.multipliers import least_squares_iterate
from optimcompat.algorithms.interior_point.relaxation import RelaxedForm
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move
from optimcompat.algorithms.interior_point.steps import take_step
from optimcompat.algorithms.interior_point.stopping import first_measures

PROCEDURE = "feasibility mode"
REDUCTION = 1 / 10  # of the infeasibility, which ends the mode
# Ours: a kind of step has failed when this many in a row leave the infeasibility above this part of what it was.
PATIENCE, PROGRESS = 5, 0.9


class FeasibilityMode:
    """Takes ordinary steps while they reduce the infeasibility, then CG steps alone, then steps of its own."""

    def __init__(self) -> None:
        self._reference = np.inf
        self._failures = 0
        self._relaxed_steps: Iterator[Move] | None = None

    def take_step(self, context: Context, iterate: Iterate, source: Source, controls: Controls) -> Move:
        if self._relaxed_steps is None:
            move = self._ordinary_step(context, iterate, source, controls)
            if move is not None:
                return move
            self._reference = infeasibility(iterate)
            self._relaxed_steps = _relaxed_steps(context, iterate, controls)
        move = next(self._relaxed_steps)
        if move.iterate is not None and (
            infeasibility(move.iterate) <= REDUCTION * self._reference or _feasible(context, move.iterate)
        ):
            self._relaxed_steps, self._reference, self._failures = None, np.inf, 0
        return move

    def _ordinary_step(self, context: Context, iterate: Iterate, source: Source, controls: Controls) -> Move | None:
        """None when it is time for the mode."""
        feasible, current = _feasible(context, iterate), infeasibility(iterate)
        if feasible or current < PROGRESS * self._reference:
            self._reference, self._failures = np.inf if feasible else current, 0
        else:
            self._failures += 1
        if self._failures >= (PATIENCE if context.settings.cg_only else 2 * PATIENCE):
            return None
        if self._failures >= PATIENCE:
            context = context._replace(settings=replace(context.settings, cg_only=True))
        move = take_step(context, iterate, source, controls)
        return None if move.iterate is None and not feasible and not context.exhausted() else move


def infeasibility(iterate: Iterate) -> float:
    """Σ |h| + Σ max(g, 0)."""
    values, equalities = iterate.primal.sample.values, iterate.slopes.jacobian.equalities
    return float(abs(values[:equalities]).sum() + np.maximum(values[equalities:], 0).sum())


def _feasible(context: Context, iterate: Iterate) -> bool:
    return context.form.evaluator.violation(iterate.primal.sample.point) <= context.settings.constraint_tolerance


def _relaxed_steps(context: Context, iterate: Iterate, controls: Controls) -> Iterator[Move]:
    """Steps on the relaxed problem, as moves of the original one. Once they stall, each is no move.

    The relaxed objective has no curvature, so the CG step starts as projected steepest descent, and only the
    barrier bends it.
    """
    form = RelaxedForm(context.form, iterate.primal.sample.point)
    inner = Context(form, replace(context.settings, cg_only=True), KktSolver())
    relaxed = least_squares_iterate(inner, *form.relax(iterate, controls.barrier), controls.barrier)
    source, steering = Flat(inner, relaxed), Controls(controls.barrier, FIRST_PENALTY, form.n**0.5)
    while True:
        move = take_step(inner, relaxed, source, steering)
        if move.iterate is None:
            if context.exhausted() or steering.barrier <= smallest_barrier(inner.settings):
                break
            steering = lowered(steering, inner.settings)
            continue
        relaxed = move.iterate
        measures = first_measures(inner, relaxed, relaxed.multipliers)
        steering = monotone_update(relaxed, measures, move.controls, inner.settings)
        # The penalty and the radius that led to the failure are not handed back.
        fresh = Controls(controls.barrier, FIRST_PENALTY, move.controls.radius)
        restored = least_squares_iterate(context, *form.restore(relaxed), controls.barrier)
        yield Move(restored, fresh, move.cg_iterations, procedure=PROCEDURE)
    while True:
        yield Move(None, controls, procedure=PROCEDURE)
