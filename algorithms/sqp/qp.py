"""The QP kernel: minimise ½dᵀHd + gᵀd over a Region, for a positive definite H."""

from typing import NamedTuple

import daqp
import numpy as np
from scipy.linalg.lapack import dgetrf, dgetrs

from optimcompat.algorithms.active_set.qp import solve_qp as solve_in_null_space
from optimcompat.algorithms.active_set.working_set import Polyhedron
from optimcompat.algorithms.arrays import Dense, Vector, all_finite, largest, max_abs
from optimcompat.algorithms.sqp.region import NOISE, Region

EQUALITY = 5  # daqp's code for such a row
ACCURACY = 1e-7  # how far a step may miss its limits, relative to its length
MANY = 40  # with this many limits active, LAPACK on a guessed working set is faster than daqp
GUESSES = 6


class Solution(NamedTuple):
    step: Vector
    duals: Vector


def solve_qp(H: Dense, g: Vector, region: Region, warm: Vector) -> Solution | None:
    """None if the region is empty. `warm` holds the multipliers of a similar problem."""
    if np.count_nonzero(warm) >= MANY and (found := _solve_from_guess(H, g, region, warm)):
        return found
    if found := solve_quickly(H, g, region, warm):
        return found
    if not (all_finite(H) and all_finite(region.upper[g.size :])) or _plainly_empty(region):
        return None
    found = _solve_orthogonally(H, g, region)
    return found if found and _independent(region, found.duals) else _solve_loosely(H, g, region)


def solve_quickly(
    H: Dense, g: Vector, region: Region, warm: Vector, tolerance: float = 1e-14, accuracy: float = ACCURACY
) -> Solution | None:
    """daqp squares the condition of the constraints, so its answer is checked, and its refusal proves nothing."""
    # Its tolerances are absolute, so it gets rows of unit length and a Hessian of unit size.
    size, (unit, lengths) = largest(H.diagonal()), region.normalised()
    jacobian, lower, upper, first_equality = unit
    kinds = np.zeros(upper.size, np.intc)
    kinds[first_equality:] = EQUALITY
    step, _, status, details = daqp.solve(
        H / size, g / size, jacobian, upper, lower, kinds, dual_start=warm,
        primal_tol=tolerance, eps_prox=0, fval_bound=1e300, iter_limit=20 * upper.size,
    )  # fmt: skip
    if status != 1:
        return None
    duals = details["lam"]
    exact, miss = _snapped(unit, step, duals)
    if accuracy < miss < 1e-2:  # the rounding error of a nearly singular H, which a projection removes
        exact, miss = _snapped(unit, unit.nearest_on(duals, step), duals)
    return Solution(exact, duals * size / lengths) if miss <= accuracy else None


def _snapped(region: Region, step: Vector, duals: Vector) -> tuple[Vector, float]:
    """The step put exactly on its active bounds, and by what share of its length it missed any limit."""
    image = region.image(step)
    wanted = np.where(duals, region.binding(duals), np.minimum(np.maximum(image, region.lower), region.upper))
    return wanted[: step.size], max_abs(image - wanted) / (max_abs(step) + 1e-7)


def _solve_from_guess(H: Dense, g: Vector, region: Region, warm: Vector) -> Solution | None:
    """Try the last working set, and exchange all that is wrong with it at once. Usually one or two tries do."""
    (unit, lengths), sides = region.normalised(), np.sign(warm)
    one_sided = unit.lower < unit.upper
    # An equality that the last QP left out may be a repetition, so it gets the slack that daqp's answers get.
    slack = np.where(one_sided, 1e-13, ACCURACY)
    for _ in range(GUESSES):
        found = _solve_on_working_set(H, g, unit, sides)
        if found is None:
            break
        image, allowed = unit.image(found.step), slack * max_abs(found.step)
        entering = (image > unit.upper + allowed).astype(float) - (image < unit.lower - allowed)
        revised = np.where(sides, np.where(one_sided & (found.duals * sides < 0), 0, sides), entering)
        if np.array_equal(revised, sides):
            return Solution(found.step, found.duals / lengths)
        sides = revised
    return None


def _solve_on_working_set(H: Dense, g: Vector, unit: Region, sides: Vector) -> Solution | None:
    """The KKT equations ([NW06] eq. 16.4) in the variables that no bound holds; None if the rows are dependent."""
    n, limits = g.size, unit.binding(sides)
    step, free, rows = np.where(sides[:n], limits[:n], 0), (sides[:n] == 0).nonzero()[0], sides[n:].nonzero()[0]
    size, normals = free.size, unit.jacobian.take(rows, 0)
    if not size or rows.size > size:
        return None
    system = np.zeros((size + rows.size,) * 2)
    system[:size, :size], system[size:, :size] = H.take(free, 0).take(free, 1), normals.take(free, 1)
    system[:size, size:] = system[size:, :size].T
    target = np.concatenate((-(g + H.dot(step))[free], limits[n + rows] - normals.dot(step)))
    factors, pivots, singular = dgetrf(system.T, overwrite_a=True)  # With dgetrs, a third faster than dgesv.
    solution = dgetrs(factors, pivots, target)[0]
    step[free], duals = solution[:size], np.zeros(sides.size)
    gradient = g + H.dot(step)
    if singular or not max_abs(solution[size:]) <= 1e4 * max_abs(gradient):
        return None
    duals[n + rows], duals[:n] = solution[size:], np.where(sides[:n], -gradient - solution[size:].dot(normals), 0)
    return Solution(step, duals)


def _plainly_empty(region: Region) -> bool:
    """Whether daqp finds no point even with a perfect Hessian and a wide tolerance."""
    origin, cold = np.zeros(region.jacobian.shape[1]), np.zeros(region.upper.size)
    tolerance = 1e-5 * max(1, largest(region.normalised()[0].excess(origin)))
    return solve_quickly(np.eye(origin.size), origin, _two_sided(region), cold, tolerance, np.inf) is None


def _two_sided(region: Region) -> Region:
    """Equalities as pairs of inequalities, so that one joins the working set only if it is violated."""
    return region._replace(first_equality=region.upper.size)


def _solve_orthogonally(H: Dense, g: Vector, region: Region) -> Solution | None:
    """The active-set algorithm's QP: slower, but accurate at a cusp or with a nearly singular H."""
    n, (jacobian, lower, upper, first_equality) = g.size, region
    equalities = upper.size - first_equality
    rows, limits = np.roll(jacobian, equalities, axis=0), np.roll(upper[n:], equalities)
    polyhedron = Polyhedron(rows, limits, equalities, lower[:n], upper[:n])
    found = solve_in_null_space(H, g, polyhedron, 1e-10, 20 * upper.size)
    duals = np.concatenate((-found.of_bounds, np.roll(found.of_rows, -equalities)))
    return Solution(found.step, duals) if found.feasible and all_finite(found.step) and all_finite(duals) else None


def _independent(region: Region, duals: Vector) -> bool:
    rows = region.normalised()[0].jacobian[duals[region.jacobian.shape[1] :] != 0]
    return not rows.size or np.linalg.matrix_rank(rows, tol=10 * NOISE) == len(rows)


def _solve_loosely(H: Dense, g: Vector, region: Region) -> Solution | None:
    """Let repeated constraints disagree by their noise, which would otherwise pin the step down."""
    cold = np.zeros(region.upper.size)
    for tolerance in (1e-13, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3):
        if found := solve_quickly(H, g, _two_sided(region), cold, tolerance, 100 * NOISE):
            return found
    return None
