"""Minimising the largest violation, for a run that has stalled at an infeasible point. MATLAB gives up there."""

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.qp import solve_qp
from optimcompat.algorithms.active_set.working_set import Polyhedron, row_lengths
from optimcompat.algorithms.arrays import Dense, Vector, max_abs
from optimcompat.algorithms.bfgs import damped_bfgs
from optimcompat.algorithms.settings import ActiveSetSettings

ITERATIONS = 50
STATIONARY = 1e-6  # predicted relative decrease under which the violation is at a minimum
NUDGE = 1e-3  # relative size of the first move, which leaves saddle points and points where gradients vanish


def least_violation(model: Model, site: Site, settings: ActiveSetSettings) -> Site:
    """A feasible point, or else a local minimum of the largest violation: SQP on eq. 26, within the bounds."""
    B, site = _first_curvature(model, site), _nudged(model, site)
    for _ in range(ITERATIONS):
        if site.trial.violation <= settings.constraint_tolerance or model.count > settings.max_evaluations:
            break
        step, gain, before = _direction(model, site, B)
        new = _backtrack(model, site, step, gain, settings)
        if new is None:
            break
        change = model.reallocated(before, site, new).dot(new.rows) - before.dot(site.rows)
        site, B = new, damped_bfgs(B, new.trial.point.x - site.trial.point.x, change)
    return site


def _nudged(model: Model, site: Site) -> Site:
    x = site.trial.point.x
    irregular = np.sin(np.arange(1, x.size + 1))
    trial = model.evaluate(model.inside(x + NUDGE * irregular * model.sizes(site)))
    return (model.linearise(trial) if trial.point.defined else None) or site


def _first_curvature(model: Model, site: Site) -> Dense:
    """Low enough for one step to remove the violation, unless that takes x far beyond its own size."""
    violation = site.trial.violation
    slope = float(row_lengths(site.rows).min(initial=1.0))
    reach = min(violation / slope, 100 * max_abs(model.sizes(site)))
    return np.eye(site.gradient.size) * (0.1 * slope / reach)


def _direction(model: Model, site: Site, B: Dense) -> tuple[Vector, float, Vector]:
    """The step, the decrease that the linearisation predicts, and the multipliers."""
    rows, limits, equalities, lower, upper, _ = model.region(site)
    n, count, violation = len(B), len(rows), site.trial.violation
    rows, limits = np.concatenate((rows, -rows[:equalities])), np.concatenate((limits, -limits[:equalities]))
    # The last variable is the change in the violation.
    rows = np.column_stack((rows, np.full(len(rows), -1.0)))
    region = Polyhedron(rows, limits + violation, 0, np.append(lower, -violation), np.append(upper, np.inf))
    H = np.zeros((n + 1, n + 1))
    H[:n, :n], H[n, n] = B, 1e-8 / violation
    qp = solve_qp(H, np.append(np.zeros(n), 1.0), region, 0.0, 10 * (n + len(rows)))
    multipliers = qp.of_rows[:count].copy()
    multipliers[:equalities] -= qp.of_rows[count:]
    return qp.step[:n], -qp.step.item(n), multipliers


def _backtrack(model: Model, site: Site, step: Vector, gain: float, settings: ActiveSetSettings) -> Site | None:
    length, violation = 1.0, site.trial.violation
    while length * gain > STATIONARY * violation and model.count <= settings.max_evaluations:
        trial = model.evaluate(model.inside(site.trial.point.x + length * step))
        rise = trial.violation - violation if trial.point.defined else np.inf
        if rise < -1e-4 * length * gain and (new := model.linearise(trial)):
            return new
        # To the minimum of the interpolating parabola, within limits.
        length *= min(max(0.5 * length * gain / max(rise + length * gain, length * gain), 0.05), 0.5)
    return None
