"""How the user's functions are called: x in the shape of x0, trailing parameters, and `nargout` if declared."""

import inspect
from collections.abc import Callable, Sequence
from contextvars import copy_context
from types import FunctionType
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import Vector
from optimcompat.errors import ArgumentError, describe
from optimcompat.inputs.matfile import unwrap
from optimcompat.inputs.numeric import is_absent, misplaced

# (flat x, how many outputs are wanted, further arguments) -> whatever the user's function returned
Bound = Callable[..., Any]


class Caller:
    def __init__(self, shape: tuple[int, ...], parameters: Sequence[Any] = (), *, parallel: bool = False) -> None:
        self.shape = shape
        self.parameters = tuple(parameters)
        self.present = _presenter(shape)
        # NumPy keeps its error state in the context, so the user's functions see theirs and not the solver's.
        # A context can neither be pickled nor shared by threads, so workers go without.
        self.run: Callable[..., Any] = _call if parallel else copy_context().run

    def restore(self, x: Vector) -> Any:
        """A result in the shape of x0."""
        return self.present(x) if self.shape else x.item()

    def bind(self, name: str, function: Any, extra_arguments: int = 0) -> Bound:
        """`function` may also be MATLAB's `{fun, gradfun, ...}`, whose members' outputs are joined."""
        function = unwrap(function)
        if isinstance(function, list | tuple) and function and callable(function[0]):
            members = [self.bind(name, member, extra_arguments) for member in function if not is_absent(member)]
            return members[0] if len(members) == 1 else _joined(members, 2 if name == "nonlcon" else 1)
        self.check(name, function, 1 + extra_arguments)
        run, present, parameters = self.run, self.present, self.parameters
        if declares_nargout(function):
            return lambda x, nargout, *more: run(function, present(x), *more, *parameters, nargout=nargout)
        if parameters or extra_arguments:
            return lambda x, nargout, *more: run(function, present(x), *more, *parameters)
        return lambda x, nargout: run(function, present(x))

    def check(self, name: str, function: Any, arguments: int) -> None:
        """Refuse what is no function, or cannot take the trailing parameters."""
        if not callable(function):
            advice = misplaced(function) or "Pass the function itself, such as lambda x: x @ x, without calling it."
            if isinstance(function, str):
                advice = 'In Python pass the function itself; for a .m file, optimcompat.tools.mfunction("name.m").'
            raise ArgumentError(f"{name} must be a function, but it is {describe(function)}. {advice}")
        signature = _signature(function) if self.parameters else None
        if signature is None:
            return
        try:
            keywords = {"nargout": 1} if "nargout" in signature.parameters else {}
            signature.bind_partial(*range(arguments), *self.parameters, **keywords)
        except TypeError:
            raise ArgumentError(
                f"Too many input arguments: the {len(self.parameters)} argument(s) after options are passed on to "
                f"{name} as P1, P2, ..., and it does not take them. If they are not parameters, remove the surplus "
                "[] or pass options=... by keyword."
            ) from None


def declares_nargout(function: Callable[..., Any]) -> bool:
    if type(function) is FunctionType and not function.__dict__:  # inspect.signature costs as much as an iteration.
        code = function.__code__
        return "nargout" in code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    signature = _signature(function)
    return signature is not None and "nargout" in signature.parameters


def _signature(function: Callable[..., Any]) -> inspect.Signature | None:
    try:
        return inspect.signature(function)
    except (TypeError, ValueError):  # Compiled functions may have none.
        return None


def _call(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    return function(*arguments, **keywords)


def _presenter(shape: tuple[int, ...]) -> Callable[[Vector], Any]:
    if len(shape) == 1:
        return np.ndarray.copy
    if not shape:
        return lambda x: x[0]  # A NumPy float, which divides by zero and overflows as MATLAB does.
    return lambda x: x.reshape(shape, order="F").copy()


def _joined(members: list[Bound], outputs_each: int) -> Bound:
    def call(x: Vector, nargout: int, *more: Any) -> tuple[Any, ...]:
        outputs: list[Any] = []
        for member in members[: -(-nargout // outputs_each)]:
            returned = member(x, outputs_each, *more)
            several = isinstance(returned, tuple) or (outputs_each > 1 and isinstance(returned, list))
            outputs += returned[:outputs_each] if several else [returned]
        return tuple(outputs)

    return call
