"""Our checks that a point has earned what MATLAB's tests would grant it."""

import numpy as np

from optimcompat.algorithms.arrays import Vector, largest
from optimcompat.algorithms.interior_point.form import Form
from optimcompat.algorithms.interior_point.state import Iterate

PLAIN = 1e-2  # A relative error of this size is no matter of tolerances.
REMOTE = 1e3  # A linear model that predicts this many times more than there is to gain says nothing.
ROUNDING = 1e-12  # of a constraint's value, relative to its terms


def sizes(x: Vector) -> Vector:
    return np.maximum(abs(x), 1.0)


def within(iterate: Iterate, allowed: float) -> bool:
    """Whether each violation is allowed, or is only the rounding error of a huge constraint."""
    return bool(np.all(abs(_violations(iterate)) <= np.maximum(allowed, ROUNDING * _reach(iterate))))


def far_outside(iterate: Iterate) -> bool:
    """Whether a violation passes for small only because its whole constraint is tiny."""
    violations, reach = abs(_violations(iterate)), _reach(iterate)
    return bool(np.count_nonzero((violations > PLAIN * reach) & (violations < REMOTE * reach)))


def gap(iterate: Iterate, multipliers: Vector) -> float:
    """By how much the barrier keeps f from its minimum: the sum of the complementarities.

    MATLAB's measure misses it if they are many, or if a huge multiplier meets a short distance. A distant limit moves
    x too little to count in full.
    """
    equalities = iterate.slopes.jacobian.equalities
    return float(np.minimum(abs(iterate.primal.sample.values[equalities:]), 1.0).dot(multipliers[equalities:]))


def hidden_fall(iterate: Iterate, multipliers: Vector, near_zero: bool = True) -> float:
    """By how much f would fall on moving one variable by its own size, along the constraints.

    MATLAB's measure misses it if f is tiny, if x is huge, and beside a steep slope that a constraint bears.
    """
    (x, f, _, _), (gradient, jacobian, _) = iterate.primal.sample, iterate.slopes
    slopes = abs(gradient + jacobian.transposed_times(multipliers))
    falls = slopes * sizes(x)
    telling = slopes > PLAIN * abs(gradient)
    if near_zero:  # Close to a minimum of zero, f is far smaller than its slope, and no such fall is left.
        telling &= falls < REMOTE * abs(f)
    return largest(falls[telling])


def nearer_feasibility(form: Form, iterate: Iterate) -> bool:
    """Whether the violations would plainly fall on moving one variable by its own size, or up to its bound."""
    x, violations = iterate.primal.sample.x, _violations(iterate)
    slopes = iterate.slopes.jacobian.matrix.T.dot(violations)
    room = np.minimum(sizes(x), np.where(slopes > 0, x - form.lb, form.ub - x))
    return largest(abs(slopes) * room) > PLAIN * float(violations.dot(violations))


def _violations(iterate: Iterate) -> Vector:
    """h and max(g, 0), for the rows of the Jacobian's matrix."""
    values, jacobian = iterate.primal.sample.values, iterate.slopes.jacobian
    inequalities = values[jacobian.equalities : jacobian.matrix.shape[0]]
    return np.concatenate((values[: jacobian.equalities], np.maximum(inequalities, 0.0)))


def _reach(iterate: Iterate) -> Vector:
    """The change of each of those rows on moving every variable by its own size."""
    return np.asarray(abs(iterate.slopes.jacobian.matrix).dot(sizes(iterate.primal.sample.x)))
