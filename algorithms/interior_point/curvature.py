"""The Hessian of the Lagrangian, eq. 36, in each of the forms that the user can choose."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import EPS, Matrix, Vector, all_finite, norm
from optimcompat.algorithms.bfgs import bfgs_or_reset
from optimcompat.algorithms.interior_point.form import Form
from optimcompat.algorithms.interior_point.limited_memory import SecantPairs
from optimcompat.algorithms.interior_point.state import Context, Iterate
from optimcompat.algorithms.settings import Curvature

Hessian: TypeAlias = Any  # a dense or sparse matrix, LowRank or Product: each has dot(vector)


class Product(NamedTuple):
    """A Hessian known by its action alone, so that it cannot be factorised."""

    dot: Callable[[Vector], Vector]


class Source:
    """Holds the Hessian at the current iterate, for the free variables."""

    convex = False  # whether it is positive definite by construction
    hessian: Hessian

    def __init__(self, context: Context, iterate: Iterate) -> None:
        self.form = context.form
        self.reset(iterate)

    def reset(self, iterate: Iterate) -> None:
        """Start afresh at this iterate."""
        raise NotImplementedError

    def advance(self, before: Iterate, after: Iterate) -> None:
        self.reset(after)

    def reported(self) -> Matrix | None:
        """fmincon's `hessian` output."""
        return None


class Bfgs(Source):
    convex = True

    def reset(self, iterate: Iterate) -> None:
        self.hessian = np.eye(self.form.n)

    def advance(self, before: Iterate, after: Iterate) -> None:
        self.hessian = bfgs_or_reset(self.hessian, *secant_pair(before, after), after.slopes.gradient)

    def reported(self) -> Matrix:
        free = self.form.free
        if free is None:
            return self.hessian
        whole = np.eye(self.form.problem.x0.size)
        whole[np.ix_(free, free)] = self.hessian
        return whole


class LimitedMemoryBfgs(Source):
    convex = True

    def __init__(self, context: Context, iterate: Iterate) -> None:
        self.memory = context.settings.lbfgs_memory
        super().__init__(context, iterate)

    def reset(self, iterate: Iterate) -> None:
        self._pairs = SecantPairs(self.form.n, self.memory)
        self.hessian = self._pairs.hessian

    def advance(self, before: Iterate, after: Iterate) -> None:
        self._pairs.update(*secant_pair(before, after))
        self.hessian = self._pairs.hessian


class Supplied(Source):
    def reset(self, iterate: Iterate) -> None:
        form = self.form
        assert form.problem.hessian is not None
        multipliers = form.multipliers(iterate.multipliers, iterate.slopes.derivatives)
        self._whole = matrix = form.problem.hessian(iterate.primal.sample.point.x, multipliers)
        if not isinstance(matrix, np.ndarray):
            matrix = sparse.csr_array(matrix)
        if not all_finite(matrix):  # A first-order step may lead to where the Hessian is defined.
            matrix = sparse.eye_array(matrix.shape[0], format="csr")
        self.hessian = matrix if form.free is None else matrix[form.free][:, form.free]

    def reported(self) -> Matrix:
        return self._whole


class SuppliedProduct(Source):
    def reset(self, iterate: Iterate) -> None:
        form, product, x = self.form, self.form.problem.hessian_product, iterate.primal.sample.point.x
        assert product is not None
        multipliers, zeros = form.multipliers(iterate.multipliers, iterate.slopes.derivatives), np.zeros(x.size)
        self.hessian = Product(lambda v: _defined(form.restrict(product(x, multipliers, form.expand(v, zeros)))))


class DifferencedProduct(Source):
    def reset(self, iterate: Iterate) -> None:
        self.hessian = Product(partial(_differenced_product, self.form, iterate))


SOURCES: dict[Curvature, type[Source]] = {
    Curvature.BFGS: Bfgs,
    Curvature.LBFGS: LimitedMemoryBfgs,
    Curvature.MATRIX: Supplied,
    Curvature.PRODUCT: SuppliedProduct,
    Curvature.DIFFERENCES: DifferencedProduct,
}


def secant_pair(before: Iterate, after: Iterate) -> tuple[Vector, Vector]:
    """The step, and the change of the Lagrangian's gradient with the new multipliers at both ends."""
    earlier = before.slopes.gradient + before.slopes.jacobian.transposed_times(after.multipliers)
    return after.primal.sample.x - before.primal.sample.x, after.lagrangian_gradient - earlier


def _differenced_product(form: Form, iterate: Iterate, v: Vector) -> Vector:
    """A forward difference of the Lagrangian's gradient along v. What would leave the bounds goes backward."""
    x, product, length = iterate.primal.sample.x, np.zeros(v.size), norm(v)
    if not 0 < length < np.inf:
        return product
    size = EPS**0.5 * max(1.0, norm(x)) / length
    leaves = ((x + size * v <= form.lb) | (x + size * v >= form.ub)) & form.honor_bounds
    for part, step in ((np.where(leaves, 0, v), size), (np.where(leaves, v, 0), -size)):
        if part.any():
            gradient, jacobian, _ = form.slopes_at(x + step * part)
            change = gradient + jacobian.transposed_times(iterate.multipliers) - iterate.lagrangian_gradient
            product += change / step
    return _defined(product)


def _defined(product: Vector) -> Vector:
    """No curvature where it is undefined: the trust region then limits the step."""
    return product if all_finite(product) else np.zeros(product.size)
