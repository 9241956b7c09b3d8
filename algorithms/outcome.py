"""What algorithms report: a record for each iteration, and how the run ended."""

from collections.abc import Callable
from enum import Enum, auto
from typing import Any, NamedTuple, TypeAlias

from optimcompat.algorithms.arrays import Vector
from optimcompat.algorithms.problem import Multipliers, Point


class Stop(Enum):
    OPTIMAL = auto()
    SMALL_STEP = auto()  # this and the next three: at a feasible point
    SMALL_CHANGE = auto()
    SMALL_DIRECTION = auto()
    SMALL_SLOPE = auto()
    ITERATION_LIMIT = auto()
    EVALUATION_LIMIT = auto()
    STALLED = auto()  # no usable step exists, and nothing suggests a minimum
    USER_REQUEST = auto()
    CONVERGED_INFEASIBLE = auto()
    NO_FEASIBLE_POINT = auto()
    UNBOUNDED = auto()


class Iteration(NamedTuple):
    """One row of the iteration table. A None is a blank cell, or a column that the algorithm lacks."""

    number: int
    evaluations: int
    point: Point
    gradient: Vector
    violation: float  # signed in the active-set family, otherwise at least zero
    optimality: float | None
    step_norm: float | None = None
    step_length: float | None = None
    cg_iterations: int | None = None  # of this iteration alone
    radius: float | None = None
    procedure: str = ""
    search_direction: Vector | None = None
    directional_derivative: float | None = None
    ratio: float | None = None
    positive_definite: bool | None = None
    degenerate: float | None = None
    objectives: Vector | None = None  # the objective vector of a multiobjective problem


# Called once for each iteration, 0 and the last included. True asks the algorithm to stop.
Observer: TypeAlias = Callable[[Iteration], bool]


class Outcome(NamedTuple):
    stop: Stop
    last: Iteration  # the returned point, with the run's final counts
    multipliers: Multipliers
    hessian: Any = None
    cg_iterations: int = 0
    # For the exit message: the measure that ended the run and the violation, as compared with their tolerances.
    measure: float | None = None
    relative_violation: float | None = None


class UndefinedStart(Exception):
    """A value at the initial point is NaN, infinite or complex. The argument says which."""

    OBJECTIVE, CONSTRAINTS, DERIVATIVES = "objective", "constraints", "derivatives"
