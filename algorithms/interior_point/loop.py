"""The main loop."""

from optimcompat.algorithms.arrays import norm
from optimcompat.algorithms.interior_point.barrier import first_update, held_by_barrier, lowered, monotone_update
from optimcompat.algorithms.interior_point.curvature import SOURCES
from optimcompat.algorithms.interior_point.feasibility import stepper
from optimcompat.algorithms.interior_point.form import Form
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.merit import negligible
from optimcompat.algorithms.interior_point.start import first_iterate
from optimcompat.algorithms.interior_point.state import Context, Iterate, Move
from optimcompat.algorithms.interior_point.stopping import Measures, first_measures, next_measures, stop_reason
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import InteriorPointSettings


def solve(problem: Problem, settings: InteriorPointSettings, observe: Observer) -> Outcome:
    context = Context(Form(problem, settings.honor_bounds), settings, KktSolver())
    iterate, reported, controls = first_iterate(context)
    source = SOURCES[settings.curvature](context, iterate)
    next_move = stepper(context, source)
    measures = first_measures(context, iterate, reported)
    controls = first_update(iterate, measures, controls, settings)
    cg_iterations, stalled = 0, False
    row = _row(context, 0, iterate, Move(iterate, controls), measures, None)
    while True:
        stop = Stop.USER_REQUEST if observe(row) else stop_reason(context, iterate, measures, row.number, stalled)
        if stop is not None:
            break
        move = next_move(context, iterate, source, controls)
        cg_iterations += move.cg_iterations
        if move.iterate is None:
            # MATLAB counts the search that found no step as an iteration: sine_equality, edge_unbounded_par.
            step_norm, stalled = move.rejected_length, True
        else:
            if move.procedure:  # Feasibility mode ignores the objective, so its steps say nothing of the Lagrangian.
                source.reset(move.iterate)
            else:
                source.advance(iterate, move.iterate)
            dx, iterate = move.iterate.primal.sample.x - iterate.primal.sample.x, move.iterate
            step_norm, stalled = norm(dx), negligible(dx, iterate.primal.sample.x, settings.step_tolerance)
            measures = next_measures(context, iterate, measures)
            controls = monotone_update(iterate, measures, move.controls, settings)
        if stalled and held_by_barrier(iterate, measures, move.controls, settings):
            controls, stalled = lowered(controls, settings), False
        row = _row(context, row.number + 1, iterate, move, measures, step_norm)
    return Outcome(
        stop,
        row._replace(evaluations=context.form.evaluator.count),
        context.form.multipliers(measures.multipliers, iterate.slopes.derivatives),
        source.reported(),
        cg_iterations,
        measures.optimality / measures.gradient_scale if stop is Stop.OPTIMAL else row.step_norm,
        measures.violation / measures.violation_scale,
    )


def _row(
    context: Context, number: int, iterate: Iterate, move: Move, measures: Measures, step_norm: float | None
) -> Iteration:
    return Iteration(
        number,
        context.form.evaluator.count,
        iterate.primal.sample.point,
        iterate.slopes.derivatives.gradient,
        measures.violation,
        measures.optimality,
        step_norm,
        None,
        move.cg_iterations,
        move.controls.radius,
        move.procedure,
    )
