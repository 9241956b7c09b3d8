"""Finite differences that stay inside the bounds, with the steps of MATLAB's fseminf page."""

from collections.abc import Callable, Iterator

import numpy as np
from numpy.typing import NDArray

from optimcompat.algorithms.arrays import EPS, Dense, Vector, all_finite
from optimcompat.algorithms.problem import Differencing

Sampler = Callable[[Vector], Vector]


def difference(
    sample: Sampler, x: Vector, values: Vector, bounds: tuple[Vector, Vector] | None, scheme: Differencing
) -> tuple[Dense, int]:
    """The n-by-m transposed Jacobian of `sample`, whose value at x is `values`, and the evaluations spent."""
    sizes = scheme.relative_step * np.maximum(abs(x), scheme.typical_x)
    if scheme.min_change > 0 or scheme.max_change < np.inf:
        sizes = np.clip(sizes, scheme.min_change, scheme.max_change)
    if scheme.central:
        slopes, spent = _central(sample, x, values, sizes, bounds, scheme), 2 * x.size
    else:
        steps = np.copysign(sizes, x + 0.0)  # Adding zero turns -0 into +0: sign'(0) = 1.
        if bounds is not None:
            steps = _inside(x, steps, *bounds)
        slopes, spent = (_samples(sample, x, steps, scheme) - values) / steps[:, None], x.size
    if not all_finite(slopes):
        spent += _retry_undefined(sample, x, values, sizes, bounds, slopes)
    return slopes, spent


def _inside(x: Vector, steps: Vector, lb: Vector, ub: Vector) -> Vector:
    """Turn round each step that leaves the box; where neither way fits, go to the farther bound.

    As in MATLAB, a variable with equal bounds is stepped all the same: its multiplier needs the derivative.
    """
    ahead = x + steps
    leaves = (ahead > ub) | (ahead < lb)
    if not np.count_nonzero(leaves):
        return steps
    steps = steps.copy()
    for i in leaves.nonzero()[0].tolist():
        here, low, high = x.item(i), lb.item(i), ub.item(i)
        if low <= here - steps.item(i) <= high:
            steps[i] = -steps[i]
        elif low <= here <= high and low < high:
            step = high - here if high - here >= here - low else low - here
            steps[i] = step if low <= here + step <= high else step * (1 - 2 * EPS)  # The sum may round outwards.
    return steps


def _shifted(x: Vector, steps: Vector) -> Iterator[Vector]:
    for i, moved in enumerate((x + steps).tolist()):
        point = x.copy()
        point[i] = moved
        yield point


def _samples(sample: Sampler, x: Vector, steps: Vector, scheme: Differencing) -> Dense:
    return np.array(list(scheme.map_points(sample, _shifted(x, steps))))


def _central(
    sample: Sampler,
    x: Vector,
    values: Vector,
    sizes: Vector,
    bounds: tuple[Vector, Vector] | None,
    scheme: Differencing,
) -> Dense:
    """Second-order differences: two-sided where both sides fit, else the one-sided three-point formula."""
    one_sided: NDArray[np.bool_] = np.zeros(x.size, bool)
    near, far = sizes, -sizes
    if bounds is not None:
        lb, ub = bounds
        one_sided = ((x + sizes > ub) | (x - sizes < lb)) & (lb < ub)
        far = np.where(one_sided, _inside(x, 2 * sizes, lb, ub), far)
        near = np.where(one_sided, far / 2, near)
    at_near, at_far = _samples(sample, x, near, scheme), _samples(sample, x, far, scheme)
    change = np.where(one_sided[:, None], 4 * (at_near - values) - (at_far - values), at_near - at_far)
    return change / (2 * near[:, None])


def _retry_undefined(
    sample: Sampler, x: Vector, values: Vector, sizes: Vector, bounds: tuple[Vector, Vector] | None, slopes: Dense
) -> int:
    """Mend, in place, each row whose step left the functions' domain, by a step to the other side."""
    spent = 0
    for i in np.flatnonzero(~np.isfinite(slopes).all(axis=1)):
        low, high = (-np.inf, np.inf) if bounds is None else (bounds[0][i], bounds[1][i])
        backward = sizes[i] if x[i] < 0 else -sizes[i]
        for step in (backward, -backward):
            if low < high and low <= x[i] <= high and not low <= x[i] + step <= high:
                continue
            point = x.copy()
            point[i] += step
            slopes[i] = (sample(point) - values) / step
            spent += 1
            if all_finite(slopes[i]):
                break
        else:
            if low == high:  # A fixed variable cannot move, so only its multiplier is lost.
                slopes[i] = 0
    return spent
