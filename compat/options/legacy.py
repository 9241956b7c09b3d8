"""`optimset` and `optimget`: options as a plain struct under their legacy names."""

from collections.abc import Mapping
from typing import Any

from optimcompat.errors import OptionError, describe
from optimcompat.inputs.matfile import struct_fields, unwrap
from optimcompat.inputs.numeric import is_absent
from optimcompat.options.assignment import checked_value, find_name, legacy_names, name_value_pairs, suggestion
from optimcompat.options.objects import Options, explicit
from optimcompat.options.table import (
    ALGORITHMS,
    LEAST_SQUARES,
    OPTIMSET_ONLY,
    OPTIONS,
    Formula,
    methods_of,
    options_of,
)
from optimcompat.structs import Struct

_LEADING_FIELDS = ("Display", "MaxFunEvals", "MaxIter", "TolFun", "TolX", "FunValCheck", "OutputFcn", "PlotFcns")


def optimset(*arguments: Any, **named: Any) -> Struct:
    """Create or change an options struct, by MATLAB's legacy names (TolX, MaxIter, GradObj, ...).

    optimset("Display", "iter", TolX=1e-8)   # pairs, keywords or both; the other fields are []
    optimset(old, "TolX", 1e-8)              # a changed copy
    optimset(old, new)                       # the non-empty fields of `new` win
    optimset("fminbnd")                      # a solver's defaults
    """
    options = _blank()
    if arguments and (solver := _solver_in(arguments[0])) is not None:
        if len(arguments) > 1 or named:
            raise OptionError(
                f"optimset cannot combine a solver with name, value pairs. Write optimset(optimset({solver!r}), ...)."
            )
        return _defaults(solver)
    while arguments and (fields := _fields(arguments[0])) is not None:
        options.update((name, value) for name, value in fields.items() if not is_absent(value))
        arguments = arguments[1:]
    for name, value in name_value_pairs(arguments, named):
        spelling = _spelling(name)
        target = legacy_names()[spelling][0]
        checked = checked_value(spelling, target, value)
        is_default_formula = checked is None and not is_absent(value)
        options[spelling] = unwrap(value).lower() if is_default_formula else _legacy_value(target, checked)
    return options


def optimget(options: Any, name: str, default: Any = None) -> Any:
    """The value of one option, by its legacy name or a unique prefix; `default`, or [], if it is not set."""
    fields = _fields(options)
    if fields is None:
        raise OptionError(f"optimget takes options made by optimset first, but {describe(options)} came.")
    value = fields.get(_spelling(name))
    return value if not is_absent(value) else [] if default is None else default


def as_optimset(options: Options) -> Struct:
    """What was set in an `optimoptions` object, as an `optimset` struct."""
    struct = _blank()
    # Sorted, so that OptimalityTolerance has the last word on TolFun.
    for name, value in sorted(explicit(options).items()):
        struct[OPTIONS[name].legacy or name] = _legacy_value(name, value)
    if not is_absent(struct.HessFcn):
        struct.Hessian = "user-supplied"
        struct.HessFcn = [] if struct.HessFcn == "objective" else struct.HessFcn
    if options.SolverName in LEAST_SQUARES:
        struct.Jacobian, struct.GradObj = struct.GradObj, []
    return struct


def _blank() -> Struct:
    return Struct({name: [] for name in (*_LEADING_FIELDS, *sorted(legacy_names()))})


def _fields(options: Any) -> Mapping[str, Any] | None:
    if isinstance(options, Options):
        return as_optimset(options)
    fields = struct_fields(options)
    if fields is None:
        return {} if not isinstance(options, str) and is_absent(options) else None
    spellings = {name.lower(): name for name in legacy_names()}
    return {spellings.get(name.lower(), name): value for name, value in fields.items()}


def _spelling(name: Any) -> str:
    spelling = find_name(name, legacy_names())
    if spelling is not None:
        return spelling
    current = next((option for option in OPTIONS.values() if option.name.lower() == name.lower()), None)
    advice = suggestion(name, legacy_names())
    if current is not None:
        advice = f"optimset knows only legacy names: write {current.legacy!r}, or use optimoptions."
    raise OptionError(f"Unrecognized parameter name {name!r}. {advice}")


def _legacy_value(name: str, value: Any) -> Any:
    if value is None:
        return []
    if isinstance(value, Formula):
        return value.lower()
    if name != "UseParallel" and isinstance(value, bool | str):  # optimset has taken true and false for it since 2014.
        return OPTIONS[name].kind.legacy.get(value, value)
    return value


def _solver_in(argument: Any) -> str | None:
    name = argument.lower() if isinstance(argument, str) else getattr(argument, "__name__", None)
    return name if name in ALGORITHMS or name in OPTIMSET_ONLY else None


def _defaults(solver: str) -> Struct:
    """A default that depends on the algorithm is left empty, so that it follows a later change of Algorithm."""
    struct = _blank()
    for option in options_of(solver):
        values = [option.defaults[method] for method in methods_of(solver) if method in option.defaults]
        if option.name == "Algorithm" or all(value == values[0] for value in values):
            struct[option.legacy or option.name] = _legacy_value(option.name, values[0])
    return struct
