"""What the major iteration carries from one step to the next."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.active_set import hessian
from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.qp import Solution
from optimcompat.algorithms.active_set.stopping import Estimate, estimate
from optimcompat.algorithms.arrays import Dense, Vector, max_abs, norm
from optimcompat.algorithms.outcome import Iteration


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


def fresh_state(model: Model, site: Site, row: Iteration, modification: str = "") -> State:
    """A state that remembers nothing of earlier points."""
    n, no_multipliers = site.gradient.size, np.zeros(len(site.rows))
    known = Estimate(no_multipliers, np.zeros(n), max_abs(site.gradient))
    H = model.shaped(np.eye(n))
    return State(site, row, known, H, H, modification, model.first_penalties(site), no_multipliers)


def row_at(model: Model, site: Site, number: int, procedure: str) -> Iteration:
    trial = site.trial
    return Iteration(number, model.count, trial.point, site.gradient, trial.violation, None, procedure=procedure)


def after_step(model: Model, state: State, qp: Solution, new: Site, length: float) -> State:
    old = state.site
    # The multipliers move as far towards the QP's as x does along its step (rosen_suzuki_as, rows 2 to 6).
    before = state.averaged + length * (qp.of_rows - state.averaged)
    after = model.reallocated(before, old, new)
    s = new.trial.point.x - old.trial.point.x
    q = (new.gradient + after.dot(new.rows)) - (old.gradient + before.dot(old.rows))
    H, modification = hessian.updated(state.H, s, q, old, new)
    known = estimate(model, new, model.reallocated(qp.of_rows, old, new), qp.of_bounds)
    row = Iteration(
        state.row.number + 1,
        model.count,
        new.trial.point,
        new.gradient,
        new.trial.violation,
        known.optimality,
        step_norm=norm(s),
        step_length=length,
        procedure="; ".join(filter(None, (state.modification, qp.status.value))),
        search_direction=qp.step,
        directional_derivative=float(old.gradient.dot(qp.step)) / (norm(qp.step) or 1.0),
    )
    return State(new, row, known, model.shaped(H), state.H, modification, state.penalties, after, qp)


def redescribed(model: Model, state: State, site: Site, number: int) -> State:
    """The same point under a truer description of its constraints."""
    averaged = model.reallocated(state.averaged, state.site, site)
    row = state.row._replace(number=number, point=site.trial.point, violation=site.trial.violation)
    known = estimate(model, site, averaged, state.estimate.of_bounds)
    return state._replace(site=site, row=row, estimate=known, averaged=averaged, qp=None)
