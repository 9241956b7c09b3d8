"""The canonical problem, and what an algorithm knows about one of its points.

    minimise f(x)  subject to  inequalities(x) = [A x - b; c(x)] <= 0
                               equalities(x) = [Aeq x - beq; ceq(x)] = 0
                               lb <= x <= ub

Linear rows come first, a Jacobian has one row per constraint, and bounds are never rows. The Lagrangian is
f + λ·inequalities + y·equalities + lower·(lb - x) + upper·(x - ub). Nobody writes into these records' arrays.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from optimcompat.algorithms.arrays import Matrix, Vector

# (x, how many orders of derivative are wanted) -> (f, gradient, Hessian). More than was wanted may come back,
# and the rest is None. A complex value comes back as NaN. The function neither keeps nor changes x.
Objective: TypeAlias = Callable[[Vector, int], tuple[float, Vector | None, Any]]
# (x, how many orders are wanted) -> (c, ceq, (Jacobian of c, Jacobian of ceq) or None), on the same terms.
Constraints: TypeAlias = Callable[[Vector, int], tuple[Vector, Vector, tuple[Matrix, Matrix] | None]]
# `map`, or a stand-in that keeps the order and spreads the calls over workers.
PointMap: TypeAlias = Callable[[Callable[[Vector], Any], Iterable[Vector]], Iterable[Any]]


class Multipliers(NamedTuple):
    inequalities: Vector
    equalities: Vector
    lower: Vector  # n long, and zero where there is no bound
    upper: Vector


class Point(NamedTuple):
    x: Vector
    f: float
    inequalities: Vector
    equalities: Vector
    defined: bool  # False if any value is NaN, infinite or complex
    # Whatever the user's functions returned beside their values, kept so that they need not be called again.
    gradient: Vector | None = None
    jacobians: tuple[Matrix, Matrix] | None = None  # of c and ceq alone
    hessian: Any = None


class Derivatives(NamedTuple):
    gradient: Vector
    inequality_jacobian: Matrix
    equality_jacobian: Matrix
    defined: bool


@dataclass(frozen=True)
class Differencing:
    central: bool
    relative_step: float | Vector
    typical_x: float | Vector  # positive
    min_change: float
    max_change: float
    map_points: PointMap = map


@dataclass(frozen=True, kw_only=True)
class Problem:
    objective: Objective
    constraints: Constraints | None
    x0: Vector  # as given, so possibly outside the bounds
    A: Matrix  # 0-by-n when absent
    b: Vector
    Aeq: Matrix
    beq: Vector
    lb: Vector  # n long, infinite where absent; lb <= ub, and they may be equal
    ub: Vector
    differencing: Differencing
    gradient_supplied: bool = False
    jacobians_supplied: bool = False
    # Second derivatives of the Lagrangian, for interior-point: (x, multipliers) -> H and (x, multipliers, v) -> H v.
    hessian: Callable[[Vector, Multipliers], Matrix] | None = None
    hessian_product: Callable[[Vector, Multipliers, Vector], Vector] | None = None
    # For trust-region-reflective: (Point.hessian, vector or matrix Y) -> H Y. Point.hessian may then be anything.
    hessian_multiply: Callable[[Any, Matrix], Matrix] | None = None
    # What the inequalities and equalities were divided by, if scaled. Violation is always in the user's units.
    row_scales: tuple[Vector, Vector] | None = None
