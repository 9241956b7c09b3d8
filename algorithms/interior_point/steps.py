"""The choice of step: direct if that is allowed and works, otherwise by conjugate gradients."""

from scipy import sparse

from optimcompat.algorithms.interior_point.cg_step import cg_step
from optimcompat.algorithms.interior_point.convexify import convexified
from optimcompat.algorithms.interior_point.curvature import Source
from optimcompat.algorithms.interior_point.direct_step import LineSearch, line_search, newton_direction
from optimcompat.algorithms.interior_point.predictor_corrector import predictor_corrector_step
from optimcompat.algorithms.interior_point.state import Context, Controls, Iterate, Move


def take_step(context: Context, iterate: Iterate, source: Source, controls: Controls) -> Move:
    if not context.settings.cg_only:
        move = direct_step(context, iterate, source, controls)
        if move.iterate is not None:
            return move
    return cg_step(context, iterate, source.hessian, controls)


def direct_step(
    context: Context, iterate: Iterate, source: Source, controls: Controls, search: LineSearch = line_search
) -> Move:
    hessian, jacobian = source.hessian, iterate.slopes.jacobian
    softness = iterate.primal.slacks / iterate.multipliers[jacobian.equalities :]
    solve = context.solver.factor(hessian, jacobian, softness, convex=source.convex)
    if solve is not None and context.settings.predictor_corrector and softness.size:
        move = predictor_corrector_step(context, iterate, hessian, controls, solve)
        if move.iterate is not None or context.exhausted():
            return move
    if solve is None and sparse.issparse(hessian):
        solve, hessian, shift = convexified(context.solver, hessian, jacobian, softness, controls.shift)
        controls = controls._replace(shift=shift)
    if solve is None:
        return Move(None, controls)
    direction = newton_direction(solve, iterate, controls.barrier)
    return search(context, iterate, hessian, controls, solve, direction)
