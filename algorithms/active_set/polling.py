"""The poll of algorithms/polling.py, on the rows and merit function of the active-set family's models."""

import numpy as np

from optimcompat.algorithms.active_set.estimates import Estimate, balancing_set
from optimcompat.algorithms.active_set.line_search import merit
from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.polling import NARROW, poll_steps


def no_better_neighbour(model: Model, site: Site, known: Estimate, margin: float) -> bool:
    """Whether no short step along the active constraints gains `margin` for each unit of relative distance."""
    penalties = np.maximum(2 * model.pooled(site, known.of_rows, known.of_bounds), model.gradient_ratios(site))
    x, here = site.trial.point.x, merit(site.trial, penalties)
    working, _ = balancing_set(model, site, _of_touching(model, site, known))
    for step, distance in poll_steps(working.null_space(), x, model.sizes(site)):
        for moved in (x + step, x - step):
            there = model.evaluate(model.inside(moved))
            # Where the functions end, nothing says that the point is a minimum.
            if not there.point.defined or merit(there, penalties) < here - margin * distance:
                return False
    return True


def _of_touching(model: Model, site: Site, known: Estimate) -> Estimate:
    """Without the multipliers of constraints that only the subproblem's step would reach."""
    region, near = model.region(site), NARROW * model.sizes(site)
    rows = region.limits <= abs(region.rows).dot(near)
    bounds = np.where(known.of_bounds > 0, -region.lower, region.upper) <= near
    return known._replace(of_rows=known.of_rows * rows, of_bounds=known.of_bounds * bounds)
