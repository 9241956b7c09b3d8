"""Answers the calls that the .m fronts forward."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any

import numpy as np

import optimcompat
from optimcompat import ArgumentError, Options
from optimcompat.options import explicit
from optimcompat.options.assignment import names_for
from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.service import Solver, SolverWrapper, leading_outputs
from optimcompat.tools.bridge.wire import OptionValues
from optimcompat.tools.octave.arguments import as_options, option_arguments, plotting_in_octave, solver_arguments


def _option(options: Options, name: str) -> Any:
    return options.SolverName if name == "SolverName" else options[name]


# What the fronts and the methods of an options object call, with the least number of arguments that each needs.
OPTION_FUNCTIONS: dict[str, tuple[Callable[..., Any], int]] = {
    "optimoptions": (optimcompat.optimoptions, 1),
    "optimset": (optimcompat.optimset, 0),
    "optimget": (optimcompat.optimget, 2),
    "resetoptions": (optimcompat.resetoptions, 2),
    "options.get": (_option, 2),
    "options.has": (lambda options, name: name in names_for(options.SolverName), 2),
    "options.struct": (lambda options: {name: options[name] for name in dir(options)}, 1),
    "options.text": (lambda options: repr(options).rstrip(), 1),
}


def answer(link: Link, name: str, nargout: int, arguments: list[Any], wrap_solver: SolverWrapper) -> Sequence[Any]:
    outputs: Sequence[Any]
    if name == "optimset" and not (arguments or nargout):
        print(optimcompat.optimset())
        return []
    if name in OPTION_FUNCTIONS:
        outputs = [_call_option_function(link, name, arguments)]
    elif name == "checkGradients":
        _require(name, arguments, 2)
        valid, errors = optimcompat.checkGradients(*solver_arguments(link, name, arguments))
        outputs = np.array(valid, ndmin=2), errors
    elif len(arguments) == 1 and isinstance(arguments[0], str) and arguments[0] == "defaults":
        outputs = [optimcompat.optimset(name)]
    else:
        _require(name, arguments, 1)
        outputs = wrap_solver(name, _solver(link, name))(*solver_arguments(link, name, arguments))
    return [_for_octave(output) for output in leading_outputs(name, outputs, nargout)]


def _solver(link: Link, name: str) -> Solver:
    solver = getattr(optimcompat, name)

    @wraps(solver)
    def solve(*arguments: Any, **named: Any) -> Any:
        return solver(*plotting_in_octave(link, name, arguments), **named)

    return solve


def _call_option_function(link: Link, name: str, given: list[Any]) -> Any:
    function, least = OPTION_FUNCTIONS[name]
    _require(name, given, least)
    if name in ("optimoptions", "optimset"):
        return function(*option_arguments(link, given))
    if len(given) > least:
        raise ArgumentError(f"Too many input arguments: {name} takes {least}.", "MATLAB:TooManyInputs")
    return function(*map(as_options, given))


def _require(name: str, arguments: Sequence[Any], least: int) -> None:
    if len(arguments) < least:
        raise ArgumentError(f"Not enough input arguments for {name}. See `help {name}`.", "MATLAB:minrhs")


def _for_octave(output: Any) -> Any:
    if isinstance(output, Options):
        return OptionValues(output.SolverName, explicit(output))
    is_empty_vector = isinstance(output, np.ndarray) and output.shape == (0,)
    return [] if is_empty_vector else output
