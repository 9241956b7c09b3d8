"""The problem as the barrier method sees it: min f(x) subject to h(x) = 0 and g(x) + s = 0, eq. 34.

Fixed variables are removed. Values, Jacobian rows and multipliers all come in one order: equalities, general
inequalities, lower bounds, upper bounds.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import Matrix, Vector, stack_rows
from optimcompat.algorithms.evaluator import Evaluator
from optimcompat.algorithms.interior_point.linear.jacobian import BoundRows, Jacobian
from optimcompat.algorithms.problem import Derivatives, Multipliers, Point, Problem

NEAREST = 1e-100  # to a bound at zero. Slacks are squared and divided by, and that must stay finite.
TINY_PROBLEM = 8  # Up to this many variables, a few more rows cost less than the calls that would avoid them.


class Sample(NamedTuple):
    """The functions' values at x, which holds the free variables alone."""

    x: Vector
    f: float
    values: Vector  # h, then g
    point: Point


class Slopes(NamedTuple):
    gradient: Vector
    jacobian: Jacobian
    derivatives: Derivatives  # with respect to all variables


class Form:
    def __init__(self, problem: Problem, honor_bounds: bool) -> None:
        self.problem = problem
        self.honor_bounds = honor_bounds
        self.evaluator = Evaluator(problem, differences_in_bounds=honor_bounds)
        lb, ub = problem.lb, problem.ub
        inner_lb, inner_ub = np.nextafter(lb + NEAREST, np.inf), np.nextafter(ub - NEAREST, -np.inf)
        movable = inner_lb <= inner_ub  # Bounds with no number between them fix a variable as equal ones do.
        self.free = None if np.count_nonzero(movable) == lb.size else movable.nonzero()[0]
        self.lb, self.ub = self.restrict(lb), self.restrict(ub)
        self._interior = self.restrict(inner_lb), self.restrict(inner_ub)
        self.n = self.lb.size
        lower, upper = (self.lb > -np.inf).nonzero()[0], (self.ub < np.inf).nonzero()[0]
        self.bounds = BoundRows(np.concatenate((lower, upper)), np.array((-1.0, 1.0)).repeat((lower.size, upper.size)))
        self._limits = np.concatenate((-self.lb[lower], self.ub[upper]))
        self.lower_count = lower.size
        self._bound_matrix = None
        if self._limits.size and self.n <= TINY_PROBLEM:
            self._bound_matrix = self.bounds.sign[:, None] * np.eye(self.n)[self.bounds.variables]
        # The last rows, whose slacks are the distances to the bounds at every iterate.
        self.honored = self._limits.size if honor_bounds else 0

    def restrict(self, vector: Vector) -> Vector:
        return vector if self.free is None else vector[self.free]

    def expand(self, x: Vector, fixed: Vector | None = None) -> Vector:
        """All n variables, with the fixed ones taken from `fixed`: by default their bounds."""
        if self.free is None:
            return x
        whole = (self.problem.lb if fixed is None else fixed).copy()
        whole[self.free] = x
        return whole

    def start(self, x: Vector) -> tuple[Sample, Slopes]:
        x = self._inside(x)
        point, derivatives = self.evaluator.start(self.expand(x))
        return self.sample_of(x, point), self.slopes_of(derivatives)

    def evaluate(self, x: Vector) -> Sample:
        x = self._inside(x)
        return self.sample_of(x, self.evaluator.evaluate(self.expand(x), 1))

    def differentiate(self, sample: Sample) -> Slopes:
        return self.slopes_of(self.evaluator.differentiate(sample.point))

    def slopes_at(self, x: Vector) -> Slopes:
        """Supplied derivatives for a Hessian product, which MATLAB does not count as an evaluation."""
        count = self.evaluator.count
        slopes = self.differentiate(self.evaluate(x))
        self.evaluator.count = count
        return slopes

    def sample_of(self, x: Vector, point: Point) -> Sample:
        if not self._limits.size:
            return Sample(x, point.f, np.concatenate((point.equalities, point.inequalities)), point)
        beyond = self.bounds.sign * x[self.bounds.variables] - self._limits
        return Sample(x, point.f, np.concatenate((point.equalities, point.inequalities, beyond)), point)

    def slopes_of(self, derivatives: Derivatives) -> Slopes:
        gradient, of_inequalities, of_equalities, _ = derivatives
        rows: Matrix = stack_rows(of_equalities, of_inequalities)
        if self.free is not None:
            gradient = gradient[self.free]
            rows = rows[:, self.free] if isinstance(rows, np.ndarray) else sparse.csr_array(rows)[:, self.free]
        bounds = self.bounds if self._limits.size else None
        if self._bound_matrix is not None and isinstance(rows, np.ndarray):
            rows, bounds = np.concatenate((rows, self._bound_matrix)), None
        return Slopes(gradient, Jacobian(rows, of_equalities.shape[0], bounds), derivatives)

    def multipliers(self, z: Vector, derivatives: Derivatives) -> Multipliers:
        """The canonical multipliers. A fixed variable's is whatever balances the Lagrangian's gradient."""
        gradient, of_inequalities, of_equalities, _ = derivatives
        equalities, general = of_equalities.shape[0], z.size - self._limits.size
        y, of_rows, split = z[:equalities], z[equalities:general], self.lower_count
        lower: Vector = np.zeros(self.n)
        upper: Vector = np.zeros(self.n)
        lower[self.bounds.variables[:split]] = z[general : general + split]
        upper[self.bounds.variables[split:]] = z[general + split :]
        if self.free is not None:
            pull = gradient + of_equalities.T @ y + of_inequalities.T @ of_rows
            lower, upper = self.expand(lower, np.maximum(pull, 0)), self.expand(upper, np.maximum(-pull, 0))
        return Multipliers(of_rows, y, lower, upper)

    def _inside(self, x: Vector) -> Vector:
        """Steps keep to the interior, but rounding may put their end on a bound."""
        return np.minimum(np.maximum(x, self._interior[0]), self._interior[1]) if self.honored else x
