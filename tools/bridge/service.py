"""What Python does for the calls that come from Octave or Scilab."""

import re
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path
from typing import Any

from optimcompat.errors import ArgumentError
from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.relay import relayed

Solver = Callable[..., Any]
SolverWrapper = Callable[[str, Solver], Solver]
"""Given a solver's name and the solver, returns what is called in its place."""


def unwrapped(name: str, solver: Solver) -> Solver:
    return solver


class Service:
    """Answers from `functions`, which each return one value, and otherwise from `answer` in the module `dialect`.

    That module brings in the solvers and SciPy, which take longer to load than a short script takes to run, so it is
    imported on the first call that needs it. With `relay`, what the solvers print goes through the peer.
    """

    def __init__(self, dialect: str, wrap_solver: SolverWrapper = unwrapped, *, relay: bool = True) -> None:
        self._dialect = dialect
        self._wrap_solver = wrap_solver
        self._relay = relay
        self.functions: dict[str, Callable[..., Any]] = {}

    def load_if_wanted_by(self, script: Path) -> None:
        """Use the time that the peer takes to start, if the script looks as if it will call a solver."""
        if re.search(rb"fmin|fseminf|fgoalattain|optim", script.read_bytes()):
            import_module(self._dialect)

    def __call__(self, link: Link, name: str, nargout: int, arguments: list[Any]) -> Sequence[Any]:
        if name in self.functions:
            return [self.functions[name](*arguments)][:nargout]
        answer = import_module(self._dialect).answer
        with relayed(link) if self._relay else nullcontext():
            return answer(link, name, nargout, arguments, self._wrap_solver)


def leading_outputs(name: str, outputs: Sequence[Any], nargout: int) -> Sequence[Any]:
    """The outputs that a call asked for. One is returned even when none is, to become `ans`."""
    if nargout > len(outputs):
        raise ArgumentError(
            f"Too many output arguments: {name} returns at most {len(outputs)}.", "MATLAB:TooManyOutputs"
        )
    return outputs[: max(nargout, 1)]
