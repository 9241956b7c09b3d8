"""The quadratic model in scaled variables, and where its Hessian comes from."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import EPS, Matrix, Vector, all_finite, dense
from optimcompat.algorithms.problem import Point, Problem
from optimcompat.algorithms.settings import TrustRegionSettings
from optimcompat.algorithms.sparse_hessian import HessianDifferences

SMALL = 64  # Up to this many variables, sparse storage costs more time than it saves.


class Hessian(NamedTuple):
    reported: Any  # the solver's seventh output
    times: Callable[[Vector], Vector]
    approximation: Matrix | None  # symmetric, for the preconditioner


class Model(NamedTuple):
    """ψ(s) = ĝᵀs + ½ sᵀM̂s of eq. 10 and 11. The step in x is `scale * s`."""

    scale: Vector  # |v|^½, the diagonal of D⁻¹
    gradient: Vector  # ĝ
    bound_curvature: Vector  # the diagonal of diag(g) Jᵛ
    hessian: Hessian

    def times(self, s: Vector) -> Vector:
        return self.scale * self.hessian.times(self.scale * s) + self.bound_curvature * s

    def value(self, s: Vector) -> float:
        return float(s @ (self.gradient + 0.5 * self.times(s)))

    def matrix(self) -> Matrix:
        """M̂, as nearly as it is known: without an approximation of H, the identity stands in for H."""
        H, scale = self.hessian.approximation, self.scale
        if H is None:
            return sparse.diags_array(scale**2 + self.bound_curvature, format="csr")
        if isinstance(H, np.ndarray):
            return scale[:, None] * H * scale + np.diag(self.bound_curvature)
        entries = H.data * scale[H.indices] * np.repeat(scale, np.diff(H.indptr))
        scaled = sparse.csr_array((entries, H.indices, H.indptr), shape=H.shape)
        return scaled + sparse.diags_array(self.bound_curvature, format="csr")


class HessianSource:
    """The objective's third output, a product function, or differences of the gradient."""

    def __init__(self, problem: Problem, settings: TrustRegionSettings) -> None:
        self._problem = problem
        supplied = settings.hessian_supplied or problem.hessian_multiply is not None
        self.order = 2 if supplied else 1  # of the derivatives to ask the objective for
        self._differences = None if supplied else HessianDifferences(settings.hessian_pattern, problem.x0.size)

    def defined(self, point: Point) -> bool:
        """Whether the derivatives that came with a point are all finite."""
        is_matrix = self._differences is None and self._problem.hessian_multiply is None
        return all_finite(point.gradient) and (not is_matrix or all_finite(point.hessian))

    def at(self, point: Point) -> Hessian:
        n, multiply = point.x.size, self._problem.hessian_multiply
        if multiply is not None:

            def times(v: Vector) -> Vector:  # Our own overflow is not the user's function's to deal with.
                return multiply(point.hessian, v) if all_finite(v) else np.full(n, np.nan)

            return Hessian(point.hessian, times, _as_approximation(point.hessian, n))
        if self._differences is None:
            reported, matrix = point.hessian, _symmetric(point.hessian)
        else:
            reported = matrix = self._estimate(self._differences, point)
        matrix = dense(matrix) if n <= SMALL else matrix
        return Hessian(reported, matrix.__matmul__, matrix)

    def _estimate(self, differences: HessianDifferences, point: Point) -> Matrix:
        problem, scheme = self._problem, self._problem.differencing

        def gradient(x: Vector) -> Vector:  # MATLAB does not count these calls, so they bypass the evaluator.
            f, g, _ = problem.objective(x, 1)
            return g if g is not None and np.isfinite(f) else np.full(x.size, np.nan)

        sizes = np.clip(EPS**0.5 * np.maximum(abs(point.x), scheme.typical_x), scheme.min_change, scheme.max_change)
        assert point.gradient is not None
        return differences.estimate(gradient, point.x, point.gradient, problem.lb, problem.ub, sizes)


def _symmetric(matrix: Matrix) -> Matrix:
    mean = (matrix + matrix.T) * 0.5
    return sparse.csr_array(mean) if sparse.issparse(mean) else np.asarray(mean)


def _as_approximation(info: Any, n: int) -> Matrix | None:
    """As in MATLAB, what the objective hands to the product function also preconditions, if it is n-by-n."""
    if not (sparse.issparse(info) or isinstance(info, np.ndarray)) or info.shape != (n, n):
        return None
    if info.dtype.kind not in "fiu":
        return None
    matrix = _symmetric(info)
    return matrix if all_finite(matrix) else None
