"""Answers the calls that the .sci fronts forward."""

from collections.abc import Sequence
from typing import Any

from optimcompat import ArgumentError, FminconResult, Struct, scilab
from optimcompat.inputs.numeric import is_absent
from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.service import SolverWrapper, leading_outputs

ADAPTED = {0: "objective", 8: "nonlcon", 9: "options"}  # by position among the arguments


def answer(link: Link, name: str, nargout: int, arguments: list[Any], wrap_solver: SolverWrapper) -> Sequence[Any]:
    if not arguments:
        raise ArgumentError(f"{name} needs arguments. See docs/scilab.md.")
    if name == "optimoptions":
        return [scilab.optimoptions(*arguments)]
    if isinstance(problem := arguments[0], Struct):
        problem.update({name: _adapted(link, problem[name]) for name in ADAPTED.values() if name in problem})
    else:
        arguments = [_adapted(link, value) if at in ADAPTED else value for at, value in enumerate(arguments)]
    # The last output costs evaluations, so the solver is told how many are wanted. Told 1, it would return no tuple.
    count = min(max(nargout, 2), len(FminconResult._fields))
    return leading_outputs(name, wrap_solver("scilab.fmincon", scilab.fmincon)(*arguments, nargout=count), nargout)


def _adapted(link: Link, value: Any) -> Any:
    """Options without their plots, or Scilab's usual `list(function, p1, p2, ...)` as one function."""
    if isinstance(value, Struct) and not is_absent(value.get("PlotFcn")):
        link.call("%oc_skip_plot", 0, 0)
        return Struct(value, PlotFcn=[])
    if isinstance(value, str) and value:
        raise ArgumentError(f"fmincon takes a function itself, not its name. Write {value} without the quotes.")
    if isinstance(value, list) and callable(value[0]):
        function, *parameters = value
        return lambda x, nargout=1: function(x, *parameters, nargout=nargout)
    return value
