"""A recorded call with the ported functions in the place of the legacy ones."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

import optimcompat
from optimcompat import scilab
from optimcompat.errors import ArgumentError, describe
from optimcompat.inputs.caller import declares_nargout
from optimcompat.inputs.numeric import is_absent, real_matrix
from optimcompat.options import Options, explicit
from optimcompat.options.assignment import assign, find_name, names_for, suggestion
from optimcompat.tools.equivalence.functions import uses_hessian_function
from optimcompat.tools.equivalence.options import recorded_options, unrecorded_function
from optimcompat.tools.equivalence.recording import Call
from optimcompat.tools.equivalence.sampling import bounds
from optimcompat.tools.equivalence.signatures import FUNCTIONS, SIGNATURES
from optimcompat.tools.equivalence.values import is_unrecorded, to_matlab, to_python


class Port:
    """`given` holds the solver's arguments by name, ready to call with: the trailing parameters are bound in."""

    def __init__(
        self, call: Call, functions: Mapping[str, Any], inputs: Mapping[str, Any], changes: Any, parameters: Any
    ) -> None:
        self.call = call
        self.solver: Callable[..., Any] = getattr(scilab if call.dialect == "scilab" else optimcompat, call.solver)
        self.options, self.refused_options = recorded_options(call)
        self.options = _changed(call, self.options, changes)
        _check_roles(call, functions)
        bind = partial(_with_parameters, call, parameters)
        self.given = _inputs(call, inputs) | {
            role: bind(role, functions[role], 1 + (role == "seminfcon")) for role in FUNCTIONS
        }
        if functions["hessian"] is not None:
            self.options["HessianFcn"] = functions["hessian"]
        _check_second_derivatives(self.options)
        in_trust_region = self.options.get("Algorithm") == "trust-region-reflective"
        for name, arguments in (("HessianFcn", 2), ("HessianMultiplyFcn", 2 if in_trust_region else 3)):
            if callable(self.options.get(name)):
                self.options[name] = bind(name, self.options[name], arguments)

    @property
    def shape(self) -> tuple[int, ...]:
        """Of the x that the functions take."""
        shape = np.shape(self.given.get("x0", 0.0))
        return (int(np.prod(shape)), 1) if self.call.dialect == "scilab" and len(shape) == 2 else shape

    @property
    def inputs(self) -> dict[str, Any]:
        """The numeric inputs, as a recording holds them."""
        numeric = {name: value for name, value in self.given.items() if name not in FUNCTIONS and not is_absent(value)}
        return {name: to_matlab(real_matrix(name, value)) for name, value in numeric.items()}

    def arguments(self, **changes: Any) -> list[Any]:
        """In the solver's order, for a quiet solve."""
        given = self.given | {"options": self.options} | changes
        given["options"] = {"Display": "off"} | given["options"]
        return [given.get(name) for name in SIGNATURES[self.call.solver].inputs]


def _inputs(call: Call, own: Mapping[str, Any]) -> dict[str, Any]:
    names = [name for name in SIGNATURES[call.solver].inputs if name not in (*FUNCTIONS, "options")]
    for name in sorted(own.keys() - set(names)):
        raise ArgumentError(
            f"{name!r} is neither an argument of assert_equivalent nor an input of {call.solver}, "
            f"whose inputs are {', '.join(names)}."
        )
    inputs = {name: to_python(value) for name, value in call.inputs.items() if name in names}
    inputs |= {name: call.inputs[name] for name in ("A", "Aeq") if name in inputs}
    inputs |= {name: bound for name, bound in zip(("lb", "ub"), bounds(call.inputs), strict=True) if name in inputs}
    if "x0" in own and np.size(own["x0"]) != np.prod(call.shape):
        raise ArgumentError(
            f"x0 must have {np.prod(call.shape)} entries, as recorded, but it is {describe(own['x0'])}."
        )
    return inputs | dict(own)


def _changed(call: Call, options: dict[str, Any], changes: Any) -> dict[str, Any]:
    if is_absent(changes):
        return options
    if not isinstance(changes, Options | Mapping):
        raise ArgumentError(f"options must be a dict, or come from optimoptions, but it is {describe(changes)}.")
    fields = explicit(changes) if isinstance(changes, Options) else changes
    fields = {name: value for name, value in fields.items() if not is_absent(value)}
    if call.dialect == "scilab":
        changed = scilab.optimoptions(options | {"Display": "off"}, **fields)
        return {name: value for name, value in changed.items() if not is_absent(value)}
    names = names_for(call.solver)
    for name, value in fields.items():
        if (spelling := find_name(name, names)) is None:
            raise ArgumentError(f"{name!r} is not an option for {call.solver}. {suggestion(name, names)}")
        assign(options, call.solver, spelling, value)
    return options


def _check_roles(call: Call, functions: Mapping[str, Any]) -> None:
    role = "seminfcon" if call.solver == "fseminf" else "nonlcon"
    constrained = "c" in call.samples.values
    for name in ("nonlcon", "seminfcon"):
        if not is_absent(functions[name]) and (name != role or (call.samples.labels and not constrained)):
            advice = f"Pass the function as {role}=." if constrained else "Leave it out, or choose another call."
            raise ArgumentError(f"The recorded call of {call.solver} has no {name}. {advice}")
    if constrained and is_absent(functions[role]):
        raise ArgumentError(f"The recorded call of {call.solver} has a {role}. Pass its port as {role}=.")


def _check_second_derivatives(options: dict[str, Any]) -> None:
    if options.get("HessianFcn") is unrecorded_function and uses_hessian_function(options):
        raise ArgumentError("The recorded call has a HessianFcn. Pass its port as hessian=.")
    if options.get("HessianMultiplyFcn") is unrecorded_function:
        raise ArgumentError(
            'The recorded call has a HessianMultiplyFcn. Pass its port as options={"HessianMultiplyFcn": ...}.'
        )


def _with_parameters(call: Call, own: Sequence[Any] | None, role: str, function: Any, arguments: int) -> Any:
    """A port may take the trailing parameters, or may already hold them, as a closure does."""
    if isinstance(function, list | tuple):
        return [_with_parameters(call, own, role, member, arguments) for member in function]
    if own is not None and not isinstance(own, list | tuple):
        raise ArgumentError(f"parameters must be a tuple, (P1, P2, ...), but it is {describe(own)}.")
    parameters = [to_python(value) for value in call.parameters] if own is None else own
    if not callable(function) or not parameters or not _accepts(function, arguments + len(parameters)):
        return function
    for number, value in enumerate(call.parameters if own is None else (), 1):
        if is_unrecorded(value):
            raise ArgumentError(
                f"P{number} holds a function or an object, which a recording cannot. {role} takes the trailing "
                "parameters, so pass all of them as parameters=(P1, ...)."
            )
    if declares_nargout(function):
        return lambda *leading, nargout=1: function(*leading, *parameters, nargout=nargout)
    return lambda *leading: function(*leading, *parameters)


def _accepts(function: Callable[..., Any], arguments: int) -> bool:
    try:
        inspect.signature(function).bind(*range(arguments), **({"nargout": 1} if declares_nargout(function) else {}))
    except TypeError:
        return False
    except ValueError:  # Compiled functions may have no signature.
        return True
    return True
