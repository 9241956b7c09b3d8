"""From whatever was passed as `options` to the value of every option that the chosen method uses."""

from functools import cache
from typing import Any

from optimcompat.errors import ArgumentError, OptionWarning, describe, warn
from optimcompat.inputs.matfile import struct_fields, unwrap
from optimcompat.inputs.numeric import is_absent
from optimcompat.options.assignment import assign, legacy_names, names_for, suggestion
from optimcompat.options.objects import Options, explicit, optimoptions
from optimcompat.options.table import EVALUATIONS_BY_SIZE, OPTIONS, TABLE, Formula, method_of


def resolve_options(solver: str, options: Any, n: int) -> dict[str, Any]:
    """By current name. None stands for an empty default, or for a formula that the algorithm works out."""
    chosen = _chosen(solver, options)
    defaults = _defaults(method_of(solver, chosen))
    resolved = defaults | {name: value for name, value in chosen.items() if name in defaults}
    if resolved["MaxFunctionEvaluations"] is EVALUATIONS_BY_SIZE:
        resolved["MaxFunctionEvaluations"] = 100 * n
    return resolved


@cache
def _defaults(method: str) -> dict[str, Any]:
    defaults = {option.name: option.defaults[method] for option in TABLE if method in option.defaults}
    return {
        name: None if isinstance(value, Formula) and value is not EVALUATIONS_BY_SIZE else value
        for name, value in defaults.items()
    }


def _chosen(solver: str, options: Any) -> dict[str, Any]:
    if isinstance(options, Options):
        if options.SolverName == solver:
            return explicit(options)
        warn(
            f"These options were made for {options.SolverName}, so {solver} takes only those that apply to it. "
            f"Make them for {solver} to silence this.",
            OptionWarning,
        )
        return (
            _from_struct(solver, explicit(options)) if solver == "fminbnd" else explicit(optimoptions(solver, options))
        )
    if is_absent(unwrap(options)):
        return {}
    fields = struct_fields(options)
    if fields is None:
        raise ArgumentError(
            f"options must come from optimoptions or optimset, or be a dict, but it is {describe(options)}. "
            "Check the number of [] before it, or pass options=... by keyword."
        )
    return _from_struct(solver, fields)


def _from_struct(solver: str, fields: dict[str, Any]) -> dict[str, Any]:
    """As in MATLAB, a struct may hold other solvers' options. A field that no solver knows gets a warning."""
    names, chosen = names_for(solver), dict[str, Any]()
    # Legacy names go first: where a struct has both, the current name is the more exact.
    for field, value in sorted(fields.items(), key=lambda entry: entry[0] in OPTIONS):
        if is_absent(value):
            continue
        spelling = _known_spellings().get(field.lower())
        if spelling is None:
            warn(f"{field!r} is not an option, so it is ignored. {suggestion(field, names)}", OptionWarning)
        elif spelling in names:
            assign(chosen, solver, spelling, value)
    return chosen


@cache
def _known_spellings() -> dict[str, str]:
    return {name.lower(): name for name in (*OPTIONS, *legacy_names())}
