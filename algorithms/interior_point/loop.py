"""The main loop."""

from optimcompat.algorithms.arrays import norm
from optimcompat.algorithms.interior_point.barrier import lowered, monotone_update
from optimcompat.algorithms.interior_point.curvature import SOURCES, Source
from optimcompat.algorithms.interior_point.form import Form
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.merit import negligible
from optimcompat.algorithms.interior_point.start import first_iterate
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move
from optimcompat.algorithms.interior_point.steps import take_step
from optimcompat.algorithms.interior_point.stopping import Measures, first_measures, next_measures, stop_reason
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import InteriorPointSettings


def solve(problem: Problem, settings: InteriorPointSettings, observe: Observer) -> Outcome:
    context = Context(Form(problem, settings.honor_bounds), settings, KktSolver())
    iterate, reported, controls = first_iterate(context)
    source = SOURCES[settings.curvature](context, iterate)
    measures = first_measures(context, iterate, reported)
    cg_iterations, stalled = 0, False
    row = _row(context, 0, Move(iterate, controls), measures, None)
    while True:
        stop = Stop.USER_REQUEST if observe(row) else stop_reason(context, iterate, measures, row.number, stalled)
        if stop is not None:
            break
        move = _step_at_any_barrier(context, iterate, source, controls)
        cg_iterations += move.cg_iterations
        if move.iterate is None:
            stop = stop_reason(context, iterate, measures, row.number, stalled=True)
            break
        source.advance(iterate, move.iterate)
        dx, iterate = move.iterate.primal.sample.x - iterate.primal.sample.x, move.iterate
        measures = next_measures(context, iterate, measures)
        controls = monotone_update(iterate, measures, move.controls, settings)
        stalled = negligible(dx, iterate.primal.sample.x, settings.step_tolerance)
        if stalled and iterate.primal.slacks.size and (lower := lowered(controls, settings)) is not controls:
            controls, stalled = lower, False
        row = _row(context, row.number + 1, move, measures, norm(dx))
    assert stop is not None
    return Outcome(
        stop,
        row._replace(evaluations=context.form.evaluator.count),
        context.form.multipliers(measures.multipliers, iterate.slopes.derivatives),
        source.reported(),
        cg_iterations,
        measures.optimality / measures.gradient_scale if stop is Stop.OPTIMAL else row.step_norm,
        measures.violation / measures.violation_scale,
    )


def _step_at_any_barrier(context: Context, iterate: Iterate, source: Source, controls: Controls) -> Move:
    """Where no step improves on this barrier problem, it is solved as well as it can be: go on to the next."""
    spent = 0
    while True:
        move = take_step(context, iterate, source, controls)
        spent += move.cg_iterations
        if move.iterate is not None or not iterate.primal.slacks.size or context.exhausted():
            break
        if (lower := lowered(controls._replace(barrier_age=0), context.settings)).barrier == controls.barrier:
            break
        controls = lower
    return Move(move.iterate, move.controls, spent)


def _row(context: Context, number: int, move: Move, measures: Measures, step_norm: float | None) -> Iteration:
    assert move.iterate is not None
    return Iteration(
        number,
        context.form.evaluator.count,
        move.iterate.primal.sample.point,
        move.iterate.slopes.derivatives.gradient,
        measures.violation,
        measures.optimality,
        step_norm,
        None,
        move.cg_iterations,
        move.controls.radius,
    )
