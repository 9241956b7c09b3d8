"""`fseminf`."""

from functools import partial
from typing import Any, NamedTuple, overload

import numpy as np

from optimcompat.algorithms import semi_infinite
from optimcompat.gradient_check import verify_supplied_gradients
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs.functions import wrap_objective
from optimcompat.inputs.problem_struct import REGION_FIELDS, expand_problem
from optimcompat.inputs.seminfcon import read_count, wrap_seminfcon
from optimcompat.inputs.setup import Setup, read_setup
from optimcompat.options.table import AS
from optimcompat.reporting.layouts import LAYOUTS
from optimcompat.solvers import results, settings
from optimcompat.solvers.memory import require_memory
from optimcompat.solvers.running import run_algorithm
from optimcompat.structs import Struct

FIELDS = ("objective", "x0", "ntheta", "seminfcon", *REGION_FIELDS, "options")


class FseminfResult(NamedTuple):
    """fseminf's outputs, in MATLAB's order."""

    x: Any
    fval: Any
    exitflag: int
    output: Struct
    lambda_: Struct

    def __repr__(self) -> str:
        return results.result_text(self)


@overload
def fseminf(
    fun: Function,
    x0: Array = None,
    ntheta: Array = None,
    seminfcon: Function = None,
    A: Array = None,
    b: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: None = None,
) -> FseminfResult: ...
@overload
def fseminf(*arguments: Any, nargout: int, **named: Any) -> Any: ...
def fseminf(  # type: ignore[misc]
    fun: Function,
    x0: Array = None,
    ntheta: Array = None,
    seminfcon: Function = None,
    A: Array = None,
    b: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: int | None = None,
) -> Any:
    """Minimise fun(x) subject to K(x, w) <= 0 for every w in an interval or a rectangle, and fmincon's constraints.

        x, fval, exitflag, output, lambda_ = fseminf(fun, x0, ntheta, seminfcon, A, b, Aeq, beq, lb, ub, options)
        result = fseminf(problem)   # a dict with objective, x0, ntheta, seminfcon, Aineq, bineq, ...

    Arguments (those not listed are as for fmincon)
        ntheta      The number of semi-infinite constraints.
        seminfcon   (c, ceq, K1, ..., Kntheta, s) = seminfcon(x, s). Each K holds one constraint at evenly spaced
                    values of w: a vector over an interval, a matrix over a rectangle. Row i of the ntheta-by-2 array
                    s gives the spacing for Ki. It is NaN at the first call, where seminfcon chooses it; later calls
                    ask for that spacing or a fraction of it, over the same range.

    Outputs
        exitflag    1 optimal; 4 or 5 feasible and no longer moving; 0 a limit was reached or no progress was
                    possible; -1 stopped by OutputFcn; -2 no feasible point found, and x has the least violation.
        lambda_     As for fmincon. ineqnonlin and eqnonlin belong to c and ceq; the K have none.

    Example
        >>> def seminfcon(x, s):
        ...     if np.isnan(s[0, 0]):
        ...         s = np.array([[0.01, 0]])
        ...     w = np.linspace(0, 1, round(1 / s[0, 0]) + 1)
        ...     return [], [], x * w * (1 - w) - 1, s
        >>> round(fseminf(lambda x: -x, 0, 1, seminfcon, options={"Display": "off"}).x, 4)
        4.0
    """
    results.check_nargout(nargout, len(FseminfResult._fields))
    given = (fun, x0, ntheta, seminfcon, A, b, Aeq, beq, lb, ub, options)
    fun, x0, ntheta, seminfcon, *region, options = expand_problem("fseminf", given, FIELDS, required=4)
    setup = read_setup("fseminf", x0, region, options, parameters)
    return results.leading(_solve(setup, fun, read_count(ntheta), seminfcon), nargout)


def _solve(setup: Setup, fun: Any, count: int, seminfcon: Any) -> FseminfResult:
    problem, sampled = setup.problem(wrap_objective(setup, fun), None), wrap_seminfcon(setup, seminfcon, count)
    if setup.crossed_bounds:
        return FseminfResult(setup.caller.restore(setup.x0), np.empty(0), *results.crossed_bounds_outputs(setup))
    require_memory(setup)
    if setup.options["CheckGradients"]:
        verify_supplied_gradients(setup, problem)
    solve = partial(semi_infinite.solve, problem, sampled, count, settings.active_set_settings(setup))
    finished = run_algorithm(setup, LAYOUTS[AS], solve)
    point = finished.outcome.last.point
    return FseminfResult(
        setup.caller.restore(point.x),
        point.f,
        finished.message.flag,
        results.output_struct(setup, finished),
        results.lambda_struct(setup, finished.outcome.multipliers),
    )
