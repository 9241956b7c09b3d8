"""The user's functions, called as a solver calls them, with each output under its name."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from optimcompat.errors import EvaluationError, describe
from optimcompat.inputs.caller import Bound, Caller
from optimcompat.inputs.numeric import is_absent
from optimcompat.inputs.returned import as_array, outputs_of
from optimcompat.options.table import IP, MULTI, TRR
from optimcompat.structs import Struct
from optimcompat.tools.equivalence.values import to_matlab

DERIVATIVES = ("g", "H", "gc", "gceq", "hessian")


class UserFunction(NamedTuple):
    role: str  # the argument that it was given as
    call: Bound
    outputs: tuple[str, ...]
    arguments: tuple[Any, ...] = ()  # what follows x
    multiobjective: bool = False

    def __call__(self, x: np.ndarray) -> dict[str, Any]:
        """Arrays of two or more dimensions, in whatever shape they came: a wrong one is for the diagnosis to name."""
        returned = self.call(x, len(self.outputs), *(_fresh(argument) for argument in self.arguments))
        several = isinstance(returned, tuple) or (isinstance(returned, list) and len(self.outputs) > 1)
        values = tuple(returned) if several else (returned,)
        if self.outputs == ("f",):
            values = outputs_of(returned)
            if self.multiobjective and (not several or all(np.size(value) == 1 for value in values)):
                values = (returned,)  # the objectives themselves, as in `return f1, f2`
        if len(values) < len(self.outputs) or returned is None:
            raise EvaluationError(
                f"it must return {', '.join(self.outputs)}, as in the recording, but it returned {describe(returned)}"
            )
        return {name: _array(name, value) for name, value in zip(self.outputs, values, strict=False) if name != "S"}


def user_functions(
    solver: str,
    given: Mapping[str, Any],
    options: Mapping[str, Any],
    shape: tuple[int, ...],
    parameters: Sequence[Any],
    multipliers: Mapping[str, np.ndarray],
) -> list[UserFunction]:
    """`given` holds the solver's arguments by name, and `options` its options by their current names."""
    caller, hessian = Caller(shape, parameters), options.get("HessianFcn")
    outputs: tuple[str, ...] = ("f",)
    if options.get("SpecifyObjectiveGradient"):
        uses_third = hessian == "objective" and options.get("Algorithm", IP) in (IP, TRR, "ipopt")
        outputs = ("f", "g", "H") if uses_third and "HessianMultiplyFcn" not in options else ("f", "g")
    functions = [UserFunction("fun", caller.bind("fun", given["fun"]), outputs, multiobjective=solver in MULTI)]
    if not is_absent(given.get("nonlcon")):
        outputs = ("c", "ceq", "gc", "gceq") if options.get("SpecifyConstraintGradient") else ("c", "ceq")
        functions.append(UserFunction("nonlcon", caller.bind("nonlcon", given["nonlcon"]), outputs))
    if not is_absent(given.get("seminfcon")):
        count = int(np.ravel(given["ntheta"])[0])
        outputs = ("c", "ceq", *(f"K{k + 1}" for k in range(count)), "S")
        first_intervals = np.full((count, 2), np.nan)
        functions.append(
            UserFunction("seminfcon", caller.bind("seminfcon", given["seminfcon"], 1), outputs, (first_intervals,))
        )
    if multipliers and uses_hessian_function(options):
        call = caller.bind("HessianFcn", hessian, 1)
        functions.append(UserFunction("hessian", call, ("hessian",), (Struct(multipliers),)))
    return functions


def uses_hessian_function(options: Mapping[str, Any]) -> bool:
    return callable(options.get("HessianFcn")) and options.get("Algorithm", IP) in (IP, "ipopt")


def _fresh(argument: Any) -> Any:
    if isinstance(argument, Struct):
        return Struct({name: value.copy() for name, value in argument.items()})
    return argument.copy()


def _array(name: str, value: Any) -> Any:
    return to_matlab(value if value is None or sparse.issparse(value) else as_array(name, value))
