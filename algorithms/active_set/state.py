"""What the major iteration carries from one step to the next."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.active_set import hessian
from optimcompat.algorithms.active_set.estimates import Estimate, estimate
from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.arrays import Dense, Vector, max_abs, norm
from optimcompat.algorithms.bfgs import damped_bfgs
from optimcompat.algorithms.outcome import Iteration
from optimcompat.algorithms.settings import ActiveSetSettings


class State(NamedTuple):
    site: Site
    row: Iteration
    estimate: Estimate
    H: Dense
    last_H: Dense  # the one that gave the last step, which is what MATLAB returns (exp_on_parabola_as)
    modification: str  # what the update to H needed; it is shown with the step that H gives
    penalties: Vector
    averaged: Vector  # the multipliers in the Lagrangian whose Hessian H estimates
    qp: Solution | None = None  # the subproblem whose step led here
    # Once a safeguard has left MATLAB's path, Powell's damping replaces the modification that nearly zeroes curvature.
    damped: bool = False


def first_state(model: Model, site: Site, settings: ActiveSetSettings) -> State:
    trial = site.trial
    procedure = "Infeasible start point" if trial.violation > settings.constraint_tolerance else ""
    row = Iteration(0, model.count, trial.point, site.gradient, trial.violation, None, procedure=procedure)
    # MATLAB starts from the squares of eq. 32. Unsquared, the merit function would refuse the first step of
    # exp_on_parabola_as, and take row 4 of as_exp_two_ineq_table whole.
    return _unlearned(model, site, row, np.eye(site.gradient.size), "", model.gradient_ratios(site) ** 2)


def restarted(model: Model, state: State, site: Site) -> State:
    """Forget the earlier points. The Hessian becomes the diagonal under which x changes by a tenth of its size."""
    sizes = model.sizes(site)
    H = np.diag(10 * (model.objective_slope(site, None, sizes) or 1.0) / sizes**2)
    row = state.row._replace(gradient=site.gradient)
    return _unlearned(model, site, row, H, "Hessian reset", model.gradient_ratios(site))._replace(damped=True)


def after_restoration(model: Model, state: State, site: Site) -> State:
    step = site.trial.point.x - state.site.trial.point.x
    row = _row(model, state, site, step, 1.0, max_abs(site.gradient), "violation minimized")
    return restarted(model, state._replace(row=row), site)


def _unlearned(model: Model, site: Site, row: Iteration, H: Dense, modification: str, penalties: Vector) -> State:
    H, slope = model.shaped(H), max_abs(site.gradient)
    known = Estimate(np.zeros(len(site.rows)), np.zeros(len(H)), site.gradient, 0.0, slope)
    return State(site, row, known, H, H, modification, penalties, known.of_rows)


def after_step(model: Model, state: State, qp: Solution, new: Site, length: float) -> State:
    old = state.site
    # The multipliers move as far towards the QP's as x does along its step (rosen_suzuki_as, rows 2 to 6).
    before = state.averaged + length * (qp.of_rows - state.averaged)
    after = model.reallocated(before, old, new)
    s = new.trial.point.x - old.trial.point.x
    q = (new.gradient + after.dot(new.rows)) - (old.gradient + before.dot(old.rows))
    H, modification = (damped_bfgs(state.H, s, q), "") if state.damped else hessian.updated(state.H, s, q, old, new)
    known = estimate(model, new, model.reallocated(qp.of_rows, old, new), qp.of_bounds)
    procedure = "; ".join(filter(None, (state.modification, qp.status.value)))
    row = _row(model, state, new, qp.step, length, known.optimality, procedure)
    return State(new, row, known, model.shaped(H), state.H, modification, state.penalties, after, qp, state.damped)


def without_step(state: State, qp: Solution) -> State:
    """A step that is not worth taking still counts, but has no row in the table.

    The example of the fseminf page reports two iterations, the evaluations of one, and the step that it did not take.
    """
    row = state.row._replace(number=state.row.number + 1, step_norm=norm(qp.step), step_length=1.0)
    return state._replace(row=row._replace(search_direction=qp.step), last_H=state.H)


def redescribed(model: Model, state: State, site: Site, number: int) -> State:
    """The same point under a truer description of its constraints."""
    averaged = model.reallocated(state.averaged, state.site, site)
    row = state.row._replace(number=number, point=site.trial.point, violation=site.trial.violation)
    known = estimate(model, site, averaged, state.estimate.of_bounds)
    return state._replace(site=site, row=row, estimate=known, averaged=averaged, qp=None)


def _row(
    model: Model, state: State, new: Site, direction: Vector, length: float, optimality: float, procedure: str
) -> Iteration:
    point = new.trial.point
    return Iteration(
        state.row.number + 1,
        model.count,
        point,
        new.gradient,
        new.trial.violation,
        optimality,
        step_norm=norm(point.x - state.site.trial.point.x),
        step_length=length,
        procedure=procedure,
        search_direction=direction,
        directional_derivative=float(state.site.gradient.dot(direction)) / (norm(direction) or 1.0),
    )
