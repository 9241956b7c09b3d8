"""A solver's options as a plain dict under their current names, whatever form they came in."""

from collections.abc import Callable, Mapping
from typing import Any

from optimcompat.errors import OptionError
from optimcompat.inputs.numeric import is_absent
from optimcompat.options import Options, explicit, optimoptions
from optimcompat.options.assignment import assign, names_for
from optimcompat.options.table import OPTIONS
from optimcompat.scilab.options import read_options
from optimcompat.tools.equivalence.recording import Call
from optimcompat.tools.equivalence.values import is_unrecorded, to_python

# These change what is shown, checked or done in parallel, and never the iterates.
ONLOOKERS = ("Display", "Diagnostics", "OutputFcn", "PlotFcn", "CheckGradients", "UseParallel")


def unrecorded_function(*_: Any) -> None:
    """Stands for a function among the options, which a recording cannot hold."""


def current_names(solver: str, dialect: str, options: Any) -> tuple[dict[str, Any], list[str]]:
    """The options that were set, and the names of those whose value only another solver understands."""
    fields = explicit(options) if isinstance(options, Options) else options if isinstance(options, Mapping) else {}
    if dialect == "scilab":
        return {name: value for name, value in read_options(fields).items() if value is not None}, []
    spellings = {name.lower(): name for name in names_for(solver)}
    chosen, refused = dict[str, Any](), []
    for name, value in sorted(fields.items(), key=lambda field: field[0] in OPTIONS):  # A current name wins.
        try:
            if name.lower() in spellings and not is_absent(value):
                assign(chosen, solver, spellings[name.lower()], value)
        except OptionError:
            refused.append(name)
    return chosen, refused


def recorded_options(call: Call) -> tuple[dict[str, Any], list[str]]:
    """Those that bear on the iterates, and the names of any that cannot be used."""
    fields = {
        name: unrecorded_function if is_unrecorded(value) else to_python(value)
        for name, value in call.options.items()
        if name.lower() not in ("outputfcn", "plotfcn", "plotfcns", "display")
    }
    if isinstance(fields.get("HessFcn"), str):  # the name of a function
        fields["HessFcn"] = unrecorded_function
    chosen, refused = current_names(call.solver, call.dialect, fields)
    return {name: value for name, value in chosen.items() if name not in ONLOOKERS}, refused


def with_listener(options: Any, listener: Callable[..., Any]) -> Any:
    """A copy with one more output function. What is not options at all is left for the solver to refuse."""
    if isinstance(options, Options):
        return optimoptions(options, OutputFcn=[listener, *_as_list(options.OutputFcn)])
    if not isinstance(options, Mapping):
        return {"OutputFcn": listener} if is_absent(options) else options
    name = next((name for name in options if name.lower() == "outputfcn"), "OutputFcn")
    return {**options, name: [listener, *_as_list(options.get(name))]}


def _as_list(functions: Any) -> list[Any]:
    if is_absent(functions):
        return []
    return list(getattr(functions, "flat", functions if isinstance(functions, list | tuple) else [functions]))
