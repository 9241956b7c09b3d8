"""Answers the calls that the .sci fronts forward."""

from collections.abc import Callable, Sequence
from typing import Any

from optimcompat.tools.bridge.link import Link
from optimcompat.tools.bridge.service import SolverWrapper, leading_outputs, unwrapped


class ScilabService:
    """`functions` are further things that Scilab may call, by name; each returns one value."""

    def __init__(self, wrap_solver: SolverWrapper = unwrapped, **functions: Callable[..., Any]) -> None:
        self._wrap_solver = wrap_solver
        self.functions = functions

    def __call__(self, link: Link, name: str, nargout: int, arguments: list[Any]) -> Sequence[Any]:
        if name in self.functions:
            return [self.functions[name](*arguments)][:nargout]
        from optimcompat import scilab  # Scilab starts while the solvers are imported.

        if name == "optimoptions":
            return [scilab.optimoptions(*arguments)]
        return leading_outputs(name, self._wrap_solver("scilab.fmincon", scilab.fmincon)(*arguments), nargout)
