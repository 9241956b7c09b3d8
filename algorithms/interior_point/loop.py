"""The main loop."""

from dataclasses import replace

from optimcompat.algorithms.arrays import EMPTY, norm
from optimcompat.algorithms.interior_point.barrier import after_stall, first_update, monotone_update
from optimcompat.algorithms.interior_point.curvature import SOURCES
from optimcompat.algorithms.interior_point.form import Form
from optimcompat.algorithms.interior_point.linear.kkt import KktSolver
from optimcompat.algorithms.interior_point.merit import negligible, relative_step
from optimcompat.algorithms.interior_point.safeguards import Safeguards
from optimcompat.algorithms.interior_point.start import first_iterate
from optimcompat.algorithms.interior_point.state import Context, Iterate, Move
from optimcompat.algorithms.interior_point.stopping import (
    Measures,
    first_measures,
    next_measures,
    verdict,
    with_fitted_multipliers,
)
from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, Stop
from optimcompat.algorithms.problem import Problem
from optimcompat.algorithms.settings import InteriorPointSettings


def solve(problem: Problem, settings: InteriorPointSettings, observe: Observer) -> Outcome:
    context = Context(Form(problem, settings.honor_bounds), settings, KktSolver())
    iterate, reported, controls = first_iterate(context)
    source = SOURCES[settings.curvature](context, iterate)
    measures = first_measures(context, iterate, reported)
    controls = first_update(iterate, measures, controls, settings)
    safeguards = Safeguards(context, source, iterate, measures)
    cg_iterations, stalled, dx = 0, False, EMPTY
    row = _row(context, 0, iterate, Move(iterate, controls), measures, None)
    while True:
        stop = Stop.USER_REQUEST if observe(row) else verdict(iterate, measures, settings, stalled, safeguards.careful)
        if stop is Stop.OPTIMAL and row.number == 0 and safeguards.blurred_start:
            stop = None  # The gradient may only have been rounded to zero.
        if stop := stop or _limit_reached(context, row.number):
            break
        if measures.within_tolerances(settings):
            context = _stricter(context, measures)
            safeguards.doubt(iterate, measures)
        iterate, controls = safeguards.before_step(context, iterate, measures, controls)
        move, used = safeguards.take_step(context, iterate, controls), controls
        cg_iterations += move.cg_iterations
        if move.iterate is None:
            # MATLAB counts the search that found no step as an iteration: sine_equality, edge_unbounded_par.
            dx, stalled = move.rejected, not context.exhausted()
        else:
            if move.procedure:  # Feasibility mode ignores the objective, so its steps say nothing of the Lagrangian.
                source.reset(move.iterate)
            else:
                source.advance(iterate, move.iterate)
            dx, iterate = move.iterate.primal.sample.x - iterate.primal.sample.x, move.iterate
            stalled = negligible(dx, iterate.primal.sample.x, safeguards.step_tolerance)
            measures = next_measures(context, iterate, measures)
            controls = monotone_update(iterate, measures, move.controls, context.settings)
        if stalled and (resumed := after_stall(iterate, measures, used, controls, context.settings)):
            controls, stalled = resumed, False
        stalled = stalled and not safeguards.rescues(context, iterate, measures, controls)
        row = _row(context, row.number + 1, iterate, move, measures, norm(dx))
    if stop is Stop.SMALL_STEP:
        measures = with_fitted_multipliers(context, iterate, measures)
        stop = Stop.STALLED if safeguards.refutes(context, iterate, measures) else stop
    optimal = stop is Stop.OPTIMAL
    return Outcome(
        stop,
        row._replace(evaluations=context.form.evaluator.count, optimality=measures.optimality),
        context.form.multipliers(measures.multipliers, iterate.slopes.derivatives),
        source.reported(),
        cg_iterations,
        measures.optimality / measures.gradient_scale if optimal else relative_step(dx, iterate.primal.sample.x),
        measures.violation / measures.violation_scale,
    )


def _limit_reached(context: Context, iterations: int) -> Stop | None:
    if context.exhausted():
        return Stop.EVALUATION_LIMIT
    return Stop.ITERATION_LIMIT if iterations >= context.settings.max_iterations else None


def _stricter(context: Context, measures: Measures) -> Context:
    """For a run that goes on past MATLAB's tests: a tolerance that it has yet to meet, so that μ can fall further."""
    tolerance = min(context.settings.optimality_tolerance, measures.optimality / measures.gradient_scale / 10)
    return context._replace(settings=replace(context.settings, optimality_tolerance=tolerance))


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
