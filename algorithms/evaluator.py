"""The one door to the user's functions: it counts points, appends linear rows and flags undefined values."""

from math import isfinite

import numpy as np

from optimcompat.algorithms.arrays import EMPTY, Matrix, Vector, all_finite, largest, max_abs, stack_rows
from optimcompat.algorithms.differences import Sampler, difference
from optimcompat.algorithms.outcome import UndefinedStart
from optimcompat.algorithms.problem import Constraints, Derivatives, Objective, Point, Problem


class Evaluator:
    """`count` is MATLAB's F-count: objective and constraints at one point count once, and so does each difference."""

    def __init__(self, problem: Problem, *, differences_in_bounds: bool = True) -> None:
        self.problem = problem
        self.count = 0
        self.differencing = problem.differencing  # An algorithm may replace it during a run.
        self.bounded = largest(problem.lb) > -np.inf or largest(-problem.ub) > -np.inf
        self._difference_bounds = (problem.lb, problem.ub) if self.bounded and differences_in_bounds else None
        self._objective_by_differences = not problem.gradient_supplied
        self._constraints_by_differences = problem.constraints is not None and not problem.jacobians_supplied
        self._sample = _sampler(
            problem.objective if self._objective_by_differences else None,
            problem.constraints if self._constraints_by_differences else None,
        )

    def start(self, x: Vector, order: int = 1) -> tuple[Point, Derivatives]:
        """Values and derivatives at the first point, where an algorithm has nowhere to retreat to."""
        point = self.evaluate(x, order)
        if not point.defined:
            raise UndefinedStart(UndefinedStart.CONSTRAINTS if isfinite(point.f) else UndefinedStart.OBJECTIVE)
        derivatives = self.differentiate(point)
        if not derivatives.defined:
            raise UndefinedStart(UndefinedStart.DERIVATIVES)
        return point, derivatives

    def evaluate(self, x: Vector, order: int = 0) -> Point:
        """Values at x. With `order`, supplied derivatives are fetched by the same call, for `differentiate`."""
        problem = self.problem
        self.count += 1
        f, gradient, hessian = problem.objective(x, order if problem.gradient_supplied else 0)
        defined = isfinite(f)
        c, ceq, jacobians = EMPTY, EMPTY, None
        if problem.constraints is not None:
            c, ceq, jacobians = problem.constraints(x, 1 if order and problem.jacobians_supplied else 0)
            defined = defined and all_finite(c) and all_finite(ceq)
        if problem.b.size:
            c = np.concatenate((problem.A @ x - problem.b, c))
        if problem.beq.size:
            ceq = np.concatenate((problem.Aeq @ x - problem.beq, ceq))
        return Point(x, f, c, ceq, defined, gradient, jacobians, hessian)

    def differentiate(self, point: Point) -> Derivatives:
        """First derivatives at an evaluated point. Jacobians are sparse if the user's were."""
        problem = self.problem
        gradient, jacobians = point.gradient, point.jacobians
        if self._objective_by_differences or self._constraints_by_differences:
            gradient, jacobians = self._differences(point)
        if gradient is None:
            gradient = problem.objective(point.x, 1)[1]
            assert gradient is not None
        if problem.constraints is None:
            return Derivatives(gradient, problem.A, problem.Aeq, all_finite(gradient))
        if jacobians is None:
            jacobians = problem.constraints(point.x, 1)[2]
            assert jacobians is not None
        of_c, of_ceq = jacobians
        defined = all_finite(gradient) and all_finite(of_c) and all_finite(of_ceq)
        return Derivatives(gradient, stack_rows(problem.A, of_c), stack_rows(problem.Aeq, of_ceq), defined)

    def count_again(self) -> None:
        """Count the values and derivatives of a point at which they are known, as MATLAB does after a null step."""
        differenced = self._objective_by_differences or self._constraints_by_differences
        self.count += 1 + differenced * self.problem.x0.size * (2 if self.differencing.central else 1)

    def violation(self, point: Point) -> float:
        """The largest violation of any constraint or bound, in the user's units."""
        problem = self.problem
        inequalities, equalities = point.inequalities, point.equalities
        if problem.row_scales is not None:
            inequalities, equalities = inequalities * problem.row_scales[0], equalities * problem.row_scales[1]
        worst = max(max_abs(equalities), largest(inequalities))
        if self.bounded:
            worst = max(worst, largest(problem.lb - point.x), largest(point.x - problem.ub))
        return worst

    def _differences(self, point: Point) -> tuple[Vector | None, tuple[Matrix, Matrix] | None]:
        problem = self.problem
        c, ceq = point.inequalities[problem.b.size :], point.equalities[problem.beq.size :]
        first = int(self._objective_by_differences)
        if self._constraints_by_differences:
            values = np.concatenate(((point.f,)[:first], c, ceq))
        else:
            values = np.array((point.f,))
        slopes, spent = difference(self._sample, point.x, values, self._difference_bounds, self.differencing)
        self.count += spent
        rows = slopes.T.copy()
        gradient = rows[0] if first else point.gradient
        if not self._constraints_by_differences:
            return gradient, point.jacobians
        return gradient, (rows[first : first + c.size], rows[first + c.size :])


def _sampler(objective: Objective | None, constraints: Constraints | None) -> Sampler:
    """The values that need differencing, as one vector. A closure, so that it can be sent to workers."""

    def sample(x: Vector) -> Vector:
        f = () if objective is None else (objective(x, 0)[0],)
        if constraints is None:
            return np.array(f)
        c, ceq, _ = constraints(x, 0)
        return np.concatenate((f, c, ceq))

    return sample
