"""The observer of a run: it prints rows, calls output and plot functions, and remembers the best point."""

from collections.abc import Callable
from types import TracebackType
from typing import Any

import numpy as np

from optimcompat.algorithms.outcome import Iteration
from optimcompat.errors import EvaluationError, add_note, describe
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import IP
from optimcompat.reporting.layouts import Layout
from optimcompat.reporting.progress import ProgressLine, stderr_is_terminal
from optimcompat.reporting.summaries import diagnostics, shifted_start_notice
from optimcompat.reporting.window import PlotWindow


class Monitor:
    """A context manager around the solve. Leaving it by Ctrl-C puts the best point so far on the exception."""

    def __init__(self, setup: Setup, layout: Layout) -> None:
        options = setup.options
        self.best: Iteration | None = None  # the lowest feasible iterate
        self._least_infeasible: Iteration | None = None
        self._setup, self._layout = setup, layout
        self._tolerance = options.get("ConstraintTolerance", 1e-6)
        self._prints_rows = options["Display"].startswith("iter")
        self._listeners: list[Callable[..., Any]] = _as_list(options["OutputFcn"])
        for listener in self._listeners:
            setup.caller.check("OutputFcn", listener, 3)
        if plots := _as_list(options["PlotFcn"]):
            self._listeners.append(PlotWindow(plots))
        self._progress: ProgressLine | None = None

    def __enter__(self) -> "Monitor":
        if self._setup.options["Display"].startswith(("final", "notify")) and stderr_is_terminal():
            self._progress = ProgressLine(self._setup.solver)
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, traceback: TracebackType | None) -> None:
        if self._progress is not None:
            self._progress.close()
        if isinstance(error, KeyboardInterrupt):
            self._attach_best(error)

    def observe(self, iteration: Iteration) -> bool:
        if iteration.violation <= self._tolerance:
            if self.best is None or not iteration.point.f > self.best.point.f:
                self.best = iteration
        elif self._least_infeasible is None or iteration.violation < self._least_infeasible.violation:
            self._least_infeasible = iteration
        if self._progress is not None:
            self._progress.latest = iteration
        if iteration.number == 0 and self._begin(iteration):
            return True
        if self._prints_rows:
            print(self._layout.row(iteration), flush=True)
        return bool(self._listeners) and self.notify(iteration, "iter")

    def notify(self, iteration: Iteration, state: str) -> bool:
        """Call every output and plot function, each with its own copies. True if any asks to stop."""
        caller, x, stop = self._setup.caller, iteration.point.x[: self._setup.x0.size], False
        for listener in self._listeners:
            values = self._layout.optim_values(iteration)
            stop |= asks_to_stop(caller.run(listener, caller.present(x), values, state, *caller.parameters))
        return stop

    def _begin(self, start: Iteration) -> bool:
        setup = self._setup
        if setup.options.get("Diagnostics") == "on":
            print(diagnostics(setup, start.point))
        if self._prints_rows and setup.options.get("Algorithm") == IP and np.any(start.point.x != setup.x0):
            print(shifted_start_notice(setup.solver))
        return self.notify(start, "init")

    def _attach_best(self, interrupt: KeyboardInterrupt) -> None:
        setup, best = self._setup, self.best or self._least_infeasible
        if best is None:
            found = {"x": setup.caller.restore(setup.x0), "fval": np.nan, "constrviolation": np.nan}
        else:
            x = setup.caller.restore(best.point.x[: setup.x0.size])
            found = {"x": x, "fval": self._layout.optim_values(best).fval, "constrviolation": best.violation}
        vars(interrupt).update(found)
        add_note(interrupt, f"{setup.solver}'s best point so far is in this exception's x, fval and constrviolation.")


def asks_to_stop(answer: Any) -> bool:
    if answer is None or isinstance(answer, int | float | np.generic):
        return bool(answer)
    if isinstance(answer, np.ndarray | list) and np.size(answer) <= 1:
        return bool(np.any(answer))
    raise EvaluationError(f"OutputFcn must return True to stop or False to go on, but it returned {describe(answer)}.")


def _as_list(functions: Any) -> list[Any]:
    return [] if functions is None else list(functions) if isinstance(functions, list) else [functions]
