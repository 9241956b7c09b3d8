"""What each solver takes and returns, and how its arguments are told apart."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

LINEAR = ("A", "b", "Aeq", "beq", "lb", "ub")
FUNCTIONS = ("fun", "nonlcon", "seminfcon")
_PROBLEM_FIELDS = {"fun": "objective", "A": "Aineq", "b": "bineq"}


class Signature(NamedTuple):
    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    merit: str = "fval"  # the output, and the field of optimValues, that holds the one number minimised


SIGNATURES = {
    "fmincon": Signature(
        ("fun", "x0", *LINEAR, "nonlcon", "options"),
        ("x", "fval", "exitflag", "output", "lambda", "grad", "hessian"),
    ),
    "fminbnd": Signature(("fun", "x1", "x2", "options"), ("x", "fval", "exitflag", "output")),
    "fseminf": Signature(
        ("fun", "x0", "ntheta", "seminfcon", *LINEAR, "options"), ("x", "fval", "exitflag", "output", "lambda")
    ),
    "fminimax": Signature(
        ("fun", "x0", *LINEAR, "nonlcon", "options"),
        ("x", "fval", "maxfval", "exitflag", "output", "lambda"),
        "maxfval",
    ),
    "fgoalattain": Signature(
        ("fun", "x0", "goal", "weight", *LINEAR, "nonlcon", "options"),
        ("x", "fval", "attainfactor", "exitflag", "output", "lambda"),
        "attainfactor",
    ),
}


def name_arguments(solver: str, arguments: Sequence[Any]) -> tuple[dict[str, Any], tuple[Any, ...]]:
    """Every input by name, None where it was left out, and the trailing parameters."""
    names = SIGNATURES[solver].inputs
    if len(arguments) == 1 and isinstance(arguments[0], Mapping):
        return {name: arguments[0].get(_PROBLEM_FIELDS.get(name, name)) for name in names}, ()
    return dict.fromkeys(names) | dict(zip(names, arguments, strict=False)), tuple(arguments[len(names) :])


def with_options(solver: str, arguments: Sequence[Any], options: Any) -> list[Any]:
    """The same call, in the same form, with other options."""
    if len(arguments) == 1 and isinstance(arguments[0], Mapping):
        return [{**arguments[0], "options": options}]
    named, parameters = name_arguments(solver, arguments)
    return [*(named | {"options": options}).values(), *parameters]
