"""The sparse KKT system: LDLᵀ by qdldl, on a pattern and an ordering that are found once.

qdldl does not pivot, so it factorises a slightly regularised matrix, and refinement takes the regularisation out
again. Where that fails, SuperLU, which pivots but tells no inertia, takes over for that one matrix.
"""

from collections.abc import Callable, Iterator

import numpy as np
import qdldl
from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector, all_finite
from optimcompat.algorithms.interior_point.linear.factors import Solve
from optimcompat.algorithms.interior_point.linear.pattern import Pattern

# Relative to the size of each pivot. Rounding then perturbs H by about eps / REGULARISATION.
REGULARISATION = 1e-11
WANTED_RESIDUAL, TOLERABLE_RESIDUAL = 1e-10, 1e-6  # relative to the right-hand side
REFINEMENTS = 8
WIDE_SPREAD = 1e-3  # Curvatures this far below the typical one may be lost to rounding.

Operator = Callable[[Vector], Vector]


class SparseSystem:
    def __init__(self, n: int, m: int) -> None:
        self.n, self.m = n, m
        self._pattern = Pattern(n + m)
        self._ldl: qdldl.Solver | None = None
        self._analysed = 0  # the revision of the pattern that `_ldl` has ordered

    def factor(
        self, hessian: Matrix | None, diagonal: Vector, rows: Matrix, softness: Vector, convex: bool
    ) -> Solve | None:
        """With H = hessian + diag(diagonal). None unless the projected Hessian is positive definite."""
        n, pattern = self.n, self._pattern
        rows = rows if isinstance(rows, sparse.csr_array) else sparse.csr_array(rows)
        entries = pattern.lower_triangle([(n, rows)] if hessian is None else [(0, hessian), (n, rows)])
        exact = entries[pattern.diagonal]
        exact[:n] += diagonal
        exact[exact.size - softness.size :] -= softness
        if not all_finite(exact):
            return None
        for curvatures in _curvature_guesses(abs(exact[:n])):
            self._regularise(entries, exact, curvatures)
            if self._factor_without_pivoting(convex):
                return self._solve
        return self._solve if convex and self._factor_with_pivoting() else None

    def _regularise(self, entries: Vector, exact: Vector, curvatures: Vector) -> None:
        """Move each diagonal entry by a small part of its likely pivot, which for a row is that of J H⁻¹ Jᵀ + E."""
        n, pattern = self.n, self._pattern
        pattern.lower.data = entries * entries
        of_rows = (pattern.lower @ np.concatenate((1 / curvatures, np.zeros(self.m))))[n:]
        of_rows -= exact[n:]
        pivots = np.concatenate((curvatures, -np.where(of_rows > 0, of_rows, 1.0)))
        regularised = exact + REGULARISATION * pivots
        pattern.lower.data = pattern.upper.data = entries = entries.copy()
        entries[pattern.diagonal] = regularised
        self._weights, self._surplus = abs(pivots) ** -0.5, 2 * regularised - exact

    def _factor_without_pivoting(self, convex: bool) -> bool:
        """Whether it succeeded, with the inertia of a positive definite projected Hessian."""
        self._pivoted = False
        try:
            if self._ldl is not None and self._analysed == self._pattern.revision:
                self._ldl.update(self._pattern.upper, upper=True)
            else:
                self._ldl = qdldl.Solver(self._pattern.upper, upper=True)
                self._analysed = self._pattern.revision
        except (RuntimeError, ValueError):  # a pivot that is exactly zero
            return False
        self._inverse: Operator = self._ldl.solve
        return convex or np.count_nonzero(self._ldl.factors()[1] > 0) == self.n

    def _factor_with_pivoting(self) -> bool:
        from scipy.sparse.linalg import splu  # Slow to import, and seldom needed.

        self._pivoted = True
        pattern, weights = self._pattern, self._weights
        # Pivoting needs no regularisation but against dependent rows.
        trace = 1e-4 * REGULARISATION * np.repeat((1.0, -1.0), (self.n, self.m))
        scaling = sparse.diags_array(weights)
        whole = pattern.lower + pattern.upper - sparse.diags_array(self._surplus)
        try:
            factors = splu(sparse.csc_array(scaling @ whole @ scaling + sparse.diags_array(trace)))
        except RuntimeError:  # exactly singular
            return False
        self._inverse = lambda right: weights * factors.solve(weights * right)
        return True

    def _times(self, v: Vector) -> Vector:
        """By the matrix without its regularisation."""
        return self._pattern.lower @ v + self._pattern.upper @ v - self._surplus * v

    def _solve(self, top: Vector, bottom: Vector) -> tuple[Vector, Vector]:
        right = np.concatenate((top, bottom))
        solution, error = refined(self._inverse, self._times, self._weights, right)
        if not error <= TOLERABLE_RESIDUAL and not self._pivoted and self._factor_with_pivoting():
            second, second_error = refined(self._inverse, self._times, self._weights, right)
            if second_error <= TOLERABLE_RESIDUAL or not all_finite(solution):
                solution = second
        return solution[: self.n], solution[self.n :]


def _curvature_guesses(sizes: Vector) -> Iterator[Vector]:
    """What the variables' pivots may come to, given the sizes of H's diagonal.

    A variable with little curvature usually gets a typical one through the rows that tie it to others, and the
    rows then need little regularisation. In a linear program it does not, and rounding would spoil the inertia.
    """
    curved = sizes[sizes > 0]
    typical = float(np.median(curved[:: curved.size // 100 + 1])) if curved.size else 1.0
    yield np.maximum(sizes, typical)
    if (least := curved.min(initial=typical)) < WIDE_SPREAD * typical:
        yield np.where(sizes > 0, sizes, least)


def refined(inverse: Operator, times: Operator, weights: Vector, right: Vector) -> tuple[Vector, float]:
    """The solution and its relative residual, by generalised conjugate residuals with an approximate inverse.

    Unlike plain refinement, this converges when the inverse is wrong in a few directions.
    """
    solution = inverse(right)
    residual = weights * (right - times(solution))
    size, error = _length(weights * right), _length(residual)
    searched: list[tuple[Vector, Vector]] = []
    while error > WANTED_RESIDUAL * size and len(searched) < REFINEMENTS:
        direction = inverse(residual / weights)
        image = weights * times(direction)
        for earlier, its_image in searched:
            overlap = _inner(image, its_image)
            direction, image = direction - overlap * earlier, image - overlap * its_image
        # An image this small belongs to a null vector: the rows are dependent and contradict each other.
        if not (length := _length(image)) > 1e-4 * error:
            break
        direction, image = direction / length, image / length
        searched.append((direction, image))
        step = _inner(residual, image)
        solution, residual = solution + step * direction, residual - step * image
        error = _length(residual)
    return solution, error / size if size else 0.0


def _inner(a: Vector, b: Vector) -> float:
    return float(np.einsum("i,i", a, b))  # BLAS would wake its threads for this.


def _length(vector: Vector) -> float:
    return _inner(vector, vector) ** 0.5
