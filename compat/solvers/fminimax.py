"""`fminimax`."""

from typing import Any, NamedTuple, overload

from optimcompat.algorithms.arrays import largest
from optimcompat.algorithms.outcome import Iteration
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs.problem_struct import REGION_FIELDS, expand_problem
from optimcompat.inputs.setup import read_setup
from optimcompat.solvers import results
from optimcompat.solvers.multiobjective import VectorObjective, attain
from optimcompat.structs import Struct

FIELDS = ("objective", "x0", *REGION_FIELDS, "nonlcon", "options")


class FminimaxResult(NamedTuple):
    """fminimax's outputs, in MATLAB's order."""

    x: Any
    fval: Any
    maxfval: Any
    exitflag: int
    output: Struct
    lambda_: Struct

    def __repr__(self) -> str:
        return results.result_text(self)


@overload
def fminimax(
    fun: Function,
    x0: Array = None,
    A: Array = None,
    b: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    nonlcon: Function = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: None = None,
) -> FminimaxResult: ...
@overload
def fminimax(*arguments: Any, nargout: int, **named: Any) -> Any: ...
def fminimax(  # type: ignore[misc]
    fun: Function,
    x0: Array = None,
    A: Array = None,
    b: Array = None,
    Aeq: Array = None,
    beq: Array = None,
    lb: Array = None,
    ub: Array = None,
    nonlcon: Function = None,
    options: OptionsLike = None,
    *parameters: Any,
    nargout: int | None = None,
) -> Any:
    """Minimise the largest of the objectives fun(x), under the same constraints as fmincon.

        x, fval, maxfval, exitflag, output, lambda_ = fminimax(fun, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)
        result = fminimax(problem)   # a dict with objective, x0, Aineq, bineq, Aeq, beq, lb, ub, nonlcon, options

    Arguments (those not listed are as for fmincon)
        fun         F = fun(x), an array of objectives. With SpecifyObjectiveGradient it returns (F, gradients), one
                    *column* for each objective.
        options     From optimoptions("fminimax", ...). AbsoluteMaxObjectiveCount = k makes the first k objectives
                    count by their absolute values, as in a Chebyshev fit.

    Outputs
        fval        fun(x), in its own shape. maxfval is the largest objective, the first k by absolute value.
        exitflag    The fourth output: 4 or 5 converged; 0 a limit was reached or no progress was possible;
                    -1 stopped by OutputFcn; -2 no feasible point found.

    Example
        >>> planes = lambda x: [x[0] + x[1] + 2, -x[0] + x[1] - 3, -x[1] + 4]
        >>> fminimax(planes, [0, 0], options={"Display": "off"}).x.round(4)
        array([-2.5 ,  2.25])
    """
    results.check_nargout(nargout, len(FminimaxResult._fields))
    given = (fun, x0, A, b, Aeq, beq, lb, ub, nonlcon, options)
    fun, x0, *region, nonlcon, options = expand_problem("fminimax", given, FIELDS, required=2)
    setup = read_setup("fminimax", x0, region, options, parameters, (fun, nonlcon))
    objective = VectorObjective(setup, fun, "AbsoluteMaxObjectiveCount")

    def maxfval(iteration: Iteration) -> float:
        assert iteration.objectives is not None
        return max(largest(iteration.objectives), largest(-iteration.objectives[: objective.two_sided]))

    return results.leading(FminimaxResult(*attain(setup, objective, nonlcon, ("maxfval", maxfval))), nargout)
