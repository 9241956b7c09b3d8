"""`solver(problem)`: a problem struct in place of the argument list."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

from optimcompat.errors import ArgumentError, describe, warn
from optimcompat.inputs.matfile import struct_fields
from optimcompat.inputs.numeric import is_absent

REGION_FIELDS = ("Aineq", "bineq", "Aeq", "beq", "lb", "ub")
_FIELD_FOR_ARGUMENT = {"fun": "objective", "A": "Aineq", "b": "bineq"}
_SOLVER_SPELLINGS = {"fmseminf": "fseminf"}  # The fseminf page has this misprint, and people copy it.


def expand_problem(solver: str, arguments: Sequence[Any], fields: Sequence[str], required: int) -> Sequence[Any]:
    """The argument list, from the struct in its first slot if there is one.

    `fields` names the struct's field for each argument, and the first `required` of them must be there.
    """
    problem = None if callable(arguments[0]) else struct_fields(arguments[0])
    if problem is None:
        return arguments
    if not all(is_absent(argument) for argument in arguments[1:]):
        raise ArgumentError(f"{solver}(problem) takes no other argument. Put them in the struct: {', '.join(fields)}.")
    for field in fields[:required]:
        if is_absent(problem.get(field)):
            raise ArgumentError(f"problem has no {field!r}. {solver} needs the fields {', '.join(fields[:required])}.")
    named = problem.get("solver")
    if not is_absent(named) and not (
        isinstance(named, str) and _SOLVER_SPELLINGS.get(named.lower(), named.lower()) == solver
    ):
        raise ArgumentError(f"problem.solver is {describe(named)}. Set it to {solver!r}, or call that solver.")
    for stray in sorted(problem.keys() - {*fields, "solver"}):
        meant = _FIELD_FOR_ARGUMENT.get(stray) or next(iter(get_close_matches(stray.lower(), fields, 1, 0.7)), None)
        if meant and is_absent(problem.get(meant)) and not is_absent(problem[stray]):
            warn(f"problem.{stray} is not a field that {solver} reads, so it is ignored. Did you mean {meant!r}?")
    return [problem.get(field) for field in fields]
