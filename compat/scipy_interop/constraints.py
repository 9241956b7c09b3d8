"""SciPy's bounds and two-sided constraints as fmincon's arguments, and multipliers the other way."""

from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import EMPTY, Matrix, Vector, stack_rows
from optimcompat.errors import ArgumentError, describe
from optimcompat.inputs.numeric import real_array, real_matrix
from optimcompat.inputs.returned import as_array, as_values


class Constraint:
    """lower <= function(x) <= upper. Its fmincon rows are the finite upper limits, then the lower ones."""

    def __init__(self, given: Any, n: int) -> None:
        self.n = n
        self.matrix: Matrix = None
        self.function: Callable[[Vector], Any]
        self.jacobian = self.hessian = None
        self.at_upper = self.at_lower = self.equal = np.zeros(0, bool)
        if isinstance(given, Mapping):
            self._from_dict(given)
        elif hasattr(given, "A"):
            self.matrix, self.lower, self.upper = real_matrix("LinearConstraint.A", given.A), given.lb, given.ub
            self._classify(self.matrix.shape[0])
        elif hasattr(given, "fun"):
            self.function, self.lower, self.upper = given.fun, given.lb, given.ub
            self.jacobian, self.hessian = (each if callable(each) else None for each in (given.jac, given.hess))
        else:
            raise ArgumentError(
                f"constraints must be dicts, LinearConstraint or NonlinearConstraint, but one is {describe(given)}."
            )

    def values(self, x: Vector) -> tuple[Vector, Vector]:
        """c and ceq."""
        values = as_values("the value of a constraint", self.function(x.copy()))
        if values.size != self.equal.size:
            self._classify(values.size)
        return self.split_values(values)

    def split_values(self, values: Vector) -> tuple[Vector, Vector]:
        above, below = values - self._upper, self._lower - values
        return np.concatenate((above[self.at_upper], below[self.at_lower])), above[self.equal]

    def split_rows(self, rows: Any) -> tuple[Matrix, Matrix]:
        """The Jacobians of c and ceq."""
        rows = sparse.csr_array(rows) if sparse.issparse(rows) else np.atleast_2d(as_array("a constraint's jac", rows))
        if rows.shape != (self.equal.size, self.n):
            raise ArgumentError(f"A constraint's matrix must be {self.equal.size}-by-{self.n}, not {describe(rows)}.")
        return stack_rows(rows[self.at_upper], -rows[self.at_lower]), rows[self.equal]

    def _from_dict(self, given: Mapping[str, Any]) -> None:
        kind, extra = str(given.get("type")).lower(), given.get("args", ())
        if kind not in ("eq", "ineq") or not callable(given.get("fun")):
            raise ArgumentError("A dict in constraints needs 'type' ('eq' or 'ineq') and a function as 'fun'.")
        self.function = lambda x: given["fun"](x, *extra)
        self.jacobian = (lambda x: given["jac"](x, *extra)) if callable(given.get("jac")) else None
        self.lower, self.upper = 0.0, 0.0 if kind == "eq" else np.inf

    def _classify(self, m: int) -> None:
        self._lower, self._upper = (_limit("A constraint's limit", each, m) for each in (self.lower, self.upper))
        self.equal = self._lower == self._upper
        self.at_upper = (self._upper < np.inf) & ~self.equal
        self.at_lower = (self._lower > -np.inf) & ~self.equal


def read_bounds(bounds: Any, n: int) -> tuple[Vector | None, Vector | None]:
    if bounds is None:
        return None, None
    if hasattr(bounds, "lb"):
        return _limit("bounds.lb", bounds.lb, n), _limit("bounds.ub", bounds.ub, n)
    try:
        lower = [-np.inf if low is None else low for low, _ in bounds]
        upper = [np.inf if high is None else high for _, high in bounds]
    except (TypeError, ValueError):
        raise ArgumentError(f"bounds must be Bounds or (low, high) pairs, but it is {describe(bounds)}.") from None
    return _limit("bounds", lower, n), _limit("bounds", upper, n)


def linear_arguments(constraints: list[Constraint], n: int) -> tuple[Matrix, Vector, Matrix, Vector]:
    """A, b, Aeq and beq."""
    A, Aeq = joined_rows([each.split_rows(each.matrix) for each in constraints], n)
    at_zero = joined_values([each.split_values(np.zeros(each.equal.size)) for each in constraints])
    return A, -at_zero[0], Aeq, -at_zero[1]


def joined_values(parts: list[tuple[Vector, Vector]]) -> tuple[Vector, Vector]:
    return np.concatenate([EMPTY, *(c for c, _ in parts)]), np.concatenate([EMPTY, *(ceq for _, ceq in parts)])


def joined_rows(parts: list[tuple[Matrix, Matrix]], n: int) -> tuple[Matrix, Matrix]:
    none = np.empty((0, n))
    return reduce(stack_rows, (c for c, _ in parts), none), reduce(stack_rows, (ceq for _, ceq in parts), none)


def weights(constraints: list[Constraint], inequalities: Vector, equalities: Vector) -> list[Vector]:
    """For each constraint the v of the Lagrangian f + v·function(x), from the multipliers of its fmincon rows."""
    found: list[Vector] = []
    for each in constraints:
        v = np.zeros(each.equal.size)
        upper, lower, inequalities = np.split(inequalities, np.cumsum([each.at_upper.sum(), each.at_lower.sum()]))
        v[each.equal], equalities = np.split(equalities, [each.equal.sum()])
        v[each.at_upper] += upper
        v[each.at_lower] -= lower
        found.append(v)
    return found


def _limit(name: str, value: Any, size: int) -> Vector:
    limit = real_array(name, value).ravel()
    if limit.size not in (1, size):
        raise ArgumentError(f"{name} must have 1 or {size} entries, but it has {limit.size}.")
    return np.broadcast_to(limit, size)
