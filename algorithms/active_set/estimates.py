"""Multiplier estimates, and the first-order optimality that they give."""

from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.active_set.working_set import WorkingSet
from optimcompat.algorithms.arrays import Vector, max_abs


class Estimate(NamedTuple):
    of_rows: Vector
    of_bounds: Vector  # positive at a lower bound, negative at an upper one
    residual: Vector  # the gradient of the Lagrangian
    slackness: float  # the largest product of an inequality and its multiplier
    optimality: float


def estimate(model: Model, site: Site, of_rows: Vector, of_bounds: Vector) -> Estimate:
    point = site.trial.point
    residual = site.gradient + of_rows.dot(site.rows)
    slackness = max_abs(of_rows[point.equalities.size :] * point.inequalities)
    if model.bounded and np.count_nonzero(of_bounds):
        residual -= of_bounds
        bounds = np.where(of_bounds > 0, model.lb, np.where(of_bounds < 0, model.ub, point.x))
        slackness = max(slackness, max_abs(of_bounds * (point.x - bounds)))
    return Estimate(of_rows, of_bounds, residual, slackness, max(max_abs(residual), slackness))


def balancing_set(model: Model, site: Site, known: Estimate) -> tuple[WorkingSet, Vector]:
    """The constraints that have multipliers, as unit rows, and the lengths that the rows had."""
    region, lengths = model.region(site).normalised()
    return WorkingSet(region, known.of_rows.nonzero()[0].tolist(), -np.sign(known.of_bounds).astype(np.int8)), lengths


def refined(model: Model, site: Site, known: Estimate) -> Estimate:
    """Least-squares multipliers if they are better, as exp_on_parabola_as returns them with exit flag 5."""
    working, lengths = balancing_set(model, site, known)
    if not working.independent():
        return known
    of_rows, unbalanced = working.multipliers(site.gradient)
    equalities = working.region.equalities
    of_rows[equalities:] = np.maximum(of_rows[equalities:], 0)
    allowed = (unbalanced * known.of_bounds > 0) | (model.lb == model.ub)
    fitted = estimate(model, site, of_rows / lengths, unbalanced * allowed)
    return fitted if fitted.optimality < known.optimality else known
