"""`fminbnd`."""

from functools import partial
from typing import Any, NamedTuple, overload

import numpy as np

from optimcompat.algorithms import brent
from optimcompat.algorithms.arrays import EMPTY
from optimcompat.algorithms.outcome import Outcome, Stop
from optimcompat.algorithms.settings import Settings
from optimcompat.errors import ArgumentError, describe
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs.functions import wrap_objective
from optimcompat.inputs.numeric import is_absent, real_array, require_finite
from optimcompat.inputs.problem_struct import expand_problem
from optimcompat.inputs.setup import Setup, read_setup
from optimcompat.reporting.layouts import LAYOUTS
from optimcompat.reporting.messages import EXITS, Message, crossed_bounds_message, print_message
from optimcompat.solvers import results
from optimcompat.solvers.running import run_algorithm
from optimcompat.solvers.settings import shared_settings
from optimcompat.structs import Struct

FIELDS = ("objective", "x1", "x2", "options")
ALGORITHM = "golden section search, parabolic interpolation"
_MESSAGES = {
    Stop.OPTIMAL: "Optimization terminated:\n x is as close to a minimum as asked by OPTIONS.TolX of {StepTolerance:e}",
    Stop.EVALUATION_LIMIT: "Exiting: Maximum number of function evaluations has been exceeded\n"
    " Raise MaxFunEvals, now {MaxFunctionEvaluations}, to go further.",
    Stop.ITERATION_LIMIT: "Exiting: Maximum number of iterations has been exceeded\n"
    " Raise MaxIter, now {MaxIterations}, to go further.",
    Stop.STALLED: "Exiting: fun was NaN, Inf or complex at every point tried.\n Narrow [x1, x2] to its domain.",
    Stop.USER_REQUEST: EXITS[Stop.USER_REQUEST].headline,
}


class FminbndResult(NamedTuple):
    """fminbnd's outputs, in MATLAB's order."""

    x: Any
    fval: Any
    exitflag: int
    output: Struct

    def __repr__(self) -> str:
        return results.result_text(self)


@overload
def fminbnd(
    fun: Function,
    x1: Array = None,
    x2: Array = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: None = None,
) -> FminbndResult: ...
@overload
def fminbnd(*arguments: Any, nargout: int, **named: Any) -> Any: ...
def fminbnd(  # type: ignore[misc]
    fun: Function,
    x1: Array = None,
    x2: Array = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: int | None = None,
) -> Any:
    """Find a local minimum of a function of one number on the interval x1 < x < x2.

        x, fval, exitflag, output = fminbnd(fun, x1, x2, optimset(TolX=1e-8))
        x = fminbnd(problem, nargout=1)   # a dict with objective, x1, x2 and options

    Options come from optimset: Display, TolX, MaxIter, MaxFunEvals, FunValCheck, OutputFcn and PlotFcns. Further
    arguments are passed on to fun. exitflag is 1 on convergence, 0 at a limit, -1 if stopped by OutputFcn, and
    -2 if x1 > x2.

        >>> round(fminbnd(lambda x: (x - 2) ** 2, 0, 5).x, 4)
        2.0
    """
    results.check_nargout(nargout, len(FminbndResult._fields))
    fun, x1, x2, options = expand_problem("fminbnd", (fun, x1, x2, options), FIELDS, required=3)
    low, high = _read_end("x1", x1), _read_end("x2", x2)
    setup = read_setup("fminbnd", low, [None] * 6, options, parameters)
    return results.leading(_solve(setup, fun, low, high), nargout)


def _solve(setup: Setup, fun: Any, low: float, high: float) -> FminbndResult:
    objective = wrap_objective(setup, fun)
    if low > high:
        message = crossed_bounds_message(1)
        print_message(setup.options["Display"], message)
        return FminbndResult(EMPTY.copy(), EMPTY.copy(), message.flag, _output(0, 0, message))
    if high - low == np.inf:
        raise ArgumentError(f"x2 - x1 overflows for x1 = {low:g} and x2 = {high:g}. Choose a narrower interval.")
    settings = Settings(**shared_settings(setup.options))
    solve = partial(brent.solve, lambda at: objective(np.array([at]), 0)[0], low, high, settings)
    outcome, message, _ = run_algorithm(setup, LAYOUTS["fminbnd"], solve, _explain)
    last = outcome.last
    output = _output(last.number, last.evaluations, message)
    return FminbndResult(last.point.x.item(), last.point.f, message.flag, output)


def _read_end(name: str, value: Any) -> float:
    end = EMPTY if is_absent(value) else real_array(name, value)
    if end.size != 1:
        raise ArgumentError(f"{name} must be one number, an end of the interval, but it is {describe(value)}.")
    require_finite(name, end)
    return end.item()


def _explain(setup: Setup, outcome: Outcome) -> Message:
    text = _MESSAGES[outcome.stop].format_map(setup.options)
    return Message(EXITS[outcome.stop].flag, text, text, text)


def _output(iterations: int, evaluations: int, message: Message) -> Struct:
    return Struct(iterations=iterations, funcCount=evaluations, algorithm=ALGORITHM, message=message.stored)
