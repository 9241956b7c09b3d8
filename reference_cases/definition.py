"""A problem as a solver is called with it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

Function = Callable[..., Any]

_LINEAR = ("A", "b", "Aeq", "beq", "lb", "ub")
_ARGUMENTS = {
    "fmincon": ("fun", "x0", *_LINEAR, "nonlcon"),
    "fminimax": ("fun", "x0", *_LINEAR, "nonlcon"),
    "fgoalattain": ("fun", "x0", "goal", "weight", *_LINEAR, "nonlcon"),
    "fseminf": ("fun", "x0", "ntheta", "seminfcon", *_LINEAR),
    "fminbnd": ("fun", "lb", "ub"),
}


@dataclass(frozen=True)
class Problem:
    """Fields have the names of the solver's arguments, and None stands for MATLAB's []."""

    title: str
    fun: Function
    x0: Any = None
    A: Any = None
    b: Any = None
    Aeq: Any = None
    beq: Any = None
    lb: Any = None
    ub: Any = None
    nonlcon: Function | None = None
    goal: Any = None
    weight: Any = None
    ntheta: int | None = None
    seminfcon: Function | None = None
    solver: str = "fmincon"
    options: Mapping[str, Any] = field(default_factory=dict)  # those that describe the functions

    def arguments(self) -> list[Any]:
        """The solver's positional arguments, up to but not including the options."""
        return [getattr(self, name) for name in _ARGUMENTS[self.solver]]


WITH_GRADIENTS = {"SpecifyObjectiveGradient": True, "SpecifyConstraintGradient": True}


def by_components(
    title: str, f: Function, x0: list[float], c: Function | None = None, ceq: Function | None = None, **rest: Any
) -> Problem:
    """A problem whose functions take each variable as an argument of its own."""

    def nonlcon(x: Any) -> tuple[Any, Any]:
        return c(*x) if c else [], ceq(*x) if ceq else []

    return Problem(title, lambda x: f(*x), x0, nonlcon=nonlcon if c or ceq else None, **rest)


def rosenbrock(a: float, b: float) -> float:
    return 100 * (b - a**2) ** 2 + (1 - a) ** 2
