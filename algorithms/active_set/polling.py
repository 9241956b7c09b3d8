"""A test of a minimum that needs no derivatives. It tells a kink from noise, a wrong gradient or a swollen Hessian."""

from collections.abc import Iterator

import numpy as np

from optimcompat.algorithms.active_set.estimates import Estimate, balancing_set
from optimcompat.algorithms.active_set.line_search import merit
from optimcompat.algorithms.active_set.model import Model, Site
from optimcompat.algorithms.arrays import Vector, max_abs

WIDE, NARROW = 1e-3, 1e-5  # distances relative to x


def no_better_neighbour(model: Model, site: Site, known: Estimate, margin: float) -> bool:
    """Whether no short step along the active constraints gains `margin` for each unit of relative distance."""
    penalties = np.maximum(2 * model.pooled(site, known.of_rows, known.of_bounds), model.gradient_ratios(site))
    x, here = site.trial.point.x, merit(site.trial, penalties)
    working, _ = balancing_set(model, site, _of_touching(model, site, known))
    for step, distance in _steps(working.null_space(), x, model.sizes(site)):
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


def _steps(directions: list[Vector], x: Vector, sizes: Vector) -> Iterator[tuple[Vector, float]]:
    # A variable far below its typical size may really be that small.
    own_sizes = np.where(x == 0, sizes, abs(x))
    for direction in directions:
        reach, own_reach = max_abs(direction / sizes), max_abs(direction / own_sizes)
        yield WIDE / reach * direction, WIDE
        yield NARROW / reach * direction, NARROW
        if WIDE / own_reach < NARROW / reach:
            yield WIDE / own_reach * direction, WIDE
