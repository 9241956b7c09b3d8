"""Arguments as MATLAB code writes them, turned into those that the Python functions take."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from optimcompat import OptionError, Options, Struct, optimoptions
from optimcompat.inputs.numeric import is_absent
from optimcompat.options.assignment import find_name, legacy_names
from optimcompat.options.kinds import PLOT_NAMES
from optimcompat.options.table import OPTIONS
from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.wire import OptionValues

FUNCTION_FIELDS = ("objective", "nonlcon", "seminfcon")
FUNCTION_OPTIONS = {"OutputFcn", "PlotFcn", "HessianFcn", "HessianMultiplyFcn", "JacobianMultiplyFcn"}
SPELLINGS = {**{name: (name,) for name in OPTIONS}, **legacy_names()}
CURRENT_NAMES = {spelling.lower(): names[0] for spelling, names in SPELLINGS.items()}

# For each solver: where its functions stand among its arguments, and where the options do.
POSITIONS = {
    "fmincon": ((0, 8), 9),
    "fminbnd": ((0,), 3),
    "fseminf": ((0, 3), 10),
    "fminimax": ((0, 8), 9),
    "fgoalattain": ((0, 10), 11),
    "checkGradients": ((0,), 2),
}


def solver_arguments(link: Link, solver: str, given: Sequence[Any]) -> list[Any]:
    """With every name or expression made a function, and options objects made `Options`."""
    arguments = [as_options(value) for value in given]
    if arguments and isinstance(problem := arguments[0], Struct):
        problem.update({name: as_function(link, problem[name]) for name in FUNCTION_FIELDS if name in problem})
        if "options" in problem:
            problem.options = _with_functions(link, as_options(problem.options))
        return arguments
    functions, options = POSITIONS[solver]
    parameters = max(len(arguments) - options - 1, 0) if solver != "checkGradients" else 0
    for position, value in enumerate(arguments[: options + 1]):
        if position in functions:
            arguments[position] = as_function(link, value, parameters)
        elif position == options:
            arguments[position] = _with_functions(link, value)
    return arguments


def option_arguments(link: Link, given: Sequence[Any]) -> list[Any]:
    """The arguments of `optimoptions` or `optimset`, whose name, value pairs are counted from the end."""
    arguments = [as_options(value) for value in given]
    for position in range(len(arguments) - 1, 0, -2):
        name, value = arguments[position - 1 : position + 1]
        if isinstance(name, str) and name.strip() and not isinstance(value, float):
            arguments[position] = _option_value(link, _current_name(name), value)
    return arguments


def as_options(value: Any) -> Any:
    return Options(value.solver, value.explicit) if isinstance(value, OptionValues) else value


def as_function(link: Link, value: Any, parameters: int = 0) -> Any:
    """A function's name, or an expression in x, P1, P2, ..., as a function; also inside a cell array."""
    if isinstance(value, list):
        return [as_function(link, member, parameters) for member in value]
    if isinstance(value, np.ndarray) and value.dtype.kind == "O":  # a cell array that is not a row
        return as_function(link, list(value.ravel(order="F")), parameters)
    if not isinstance(value, str):
        return value
    return link.call("__optimcompat_function__", 1, value.strip(), parameters)[0] if value.strip() else []


def plotting_in_octave(link: Link, solver: str, given: Sequence[Any]) -> list[Any]:
    """The arguments with PlotFcn moved into OutputFcn: Octave draws those plots, as it does the script's own."""
    arguments = list(given)
    position = POSITIONS[solver][1]
    if arguments and isinstance(arguments[0], Struct) and "options" in arguments[0]:
        arguments[0] = Struct(arguments[0], options=_without_plots(link, arguments[0].options))
    elif len(arguments) > position:
        arguments[position] = _without_plots(link, arguments[position])
    return arguments


def _without_plots(link: Link, options: Any) -> Any:
    if isinstance(options, Options):
        options = optimoptions(options)
        fields = {name: name for name in dir(options)}
    elif isinstance(options, Struct):
        options = options.copy()
        fields = {CURRENT_NAMES.get(name.lower(), name): name for name in options if not is_absent(options[name])}
    else:
        return options
    if "PlotFcn" in fields and (plots := _listed(as_function(link, options[fields["PlotFcn"]]))):
        if not all(map(callable, plots)):
            return options  # for the solver to refuse
        output_functions = _listed(options[fields["OutputFcn"]]) if "OutputFcn" in fields else []
        plotter = link.call("__optimcompat_plotter__", 1, *plots)
        options[fields.get("OutputFcn", "OutputFcn")] = output_functions + plotter
        options[fields["PlotFcn"]] = []
    return options


def _listed(value: Any) -> list[Any]:
    return [] if is_absent(value) else value if isinstance(value, list) else [value]


def _with_functions(link: Link, options: Any) -> Any:
    if not isinstance(options, Struct):
        return options
    return Struct({name: _option_value(link, CURRENT_NAMES.get(name.lower()), options[name]) for name in options})


def _current_name(name: str) -> str | None:
    try:
        spelling = find_name(name, SPELLINGS)
    except OptionError:  # Ambiguous here, though perhaps not among one solver's options.
        return None
    return SPELLINGS[spelling][0] if spelling else None


def _option_value(link: Link, name: str | None, value: Any) -> Any:
    is_keyword = isinstance(value, str) and value.lower() in ("objective", *PLOT_NAMES)
    return as_function(link, value) if name in FUNCTION_OPTIONS and not is_keyword else value
