"""What the services for Octave and for Scilab share."""

from collections.abc import Callable, Sequence
from typing import Any

from optimcompat.errors import ArgumentError

Solver = Callable[..., Any]
SolverWrapper = Callable[[str, Solver], Solver]
"""Given a solver's name and the solver, returns what is called in its place."""


def unwrapped(name: str, solver: Solver) -> Solver:
    return solver


def leading_outputs(name: str, outputs: Sequence[Any], nargout: int) -> Sequence[Any]:
    """The outputs that a call asked for. One is returned even when none is, to become `ans`."""
    if nargout > len(outputs):
        raise ArgumentError(
            f"Too many output arguments: {name} returns at most {len(outputs)}.", "MATLAB:TooManyOutputs"
        )
    return outputs[: max(nargout, 1)]
