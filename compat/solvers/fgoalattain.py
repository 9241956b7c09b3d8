"""`fgoalattain`."""

from typing import Any, NamedTuple, overload

from optimcompat.algorithms.arrays import Vector
from optimcompat.errors import ArgumentError
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs.numeric import is_absent, real_array, require_finite
from optimcompat.inputs.problem_struct import REGION_FIELDS, expand_problem
from optimcompat.inputs.setup import read_setup
from optimcompat.reporting.layouts import QUANTITIES
from optimcompat.solvers import results
from optimcompat.solvers.multiobjective import VectorObjective, attain
from optimcompat.structs import Struct

FIELDS = ("objective", "x0", "goal", "weight", *REGION_FIELDS, "nonlcon", "options")


class FgoalattainResult(NamedTuple):
    """fgoalattain's outputs, in MATLAB's order."""

    x: Any
    fval: Any
    attainfactor: Any
    exitflag: int
    output: Struct
    lambda_: Struct

    def __repr__(self) -> str:
        return results.result_text(self)


@overload
def fgoalattain(
    fun: Function,
    x0: Array = None,
    goal: Array = None,
    weight: Array = None,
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
) -> FgoalattainResult: ...
@overload
def fgoalattain(*arguments: Any, nargout: int, **named: Any) -> Any: ...
def fgoalattain(  # type: ignore[misc]
    fun: Function,
    x0: Array = None,
    goal: Array = None,
    weight: Array = None,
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
    """Minimise γ subject to fun(x) - weight * γ <= goal, under the same constraints as fmincon.

        x, fval, attainfactor, exitflag, output, lambda_ = fgoalattain(fun, x0, goal, weight, A, b, Aeq, beq, lb, ub)
        result = fgoalattain(problem)   # a dict with objective, x0, goal, weight, Aineq, bineq, ...

    Arguments (those not listed are as for fmincon)
        fun         F = fun(x), an array of objectives. With SpecifyObjectiveGradient it returns (F, gradients), one
                    *column* for each objective.
        goal        The value that each objective should reach.
        weight      How far each objective may fall short, relative to the others; abs(goal) treats all alike in
                    proportion. Zero makes a goal a hard limit, and a negative weight asks for F above the goal.
        options     From optimoptions("fgoalattain", ...). EqualityGoalCount = k keeps the first k objectives as
                    near their goals as possible, from both sides.

    Outputs
        fval            fun(x), in its own shape.
        attainfactor    γ: negative if the goals are beaten, positive if they are missed.
        exitflag        The fourth output: 4 or 5 converged; 0 a limit was reached or no progress was possible;
                        -1 stopped by OutputFcn; -2 no feasible point found.

    Example
        >>> parabolas = lambda x: [2 + (x - 3) ** 2, 5 + x**2 / 4]
        >>> fgoalattain(parabolas, 1, [3, 6], [1, 1], options={"Display": "off"}).fval.round(4)
        array([3., 6.])
    """
    results.check_nargout(nargout, len(FgoalattainResult._fields))
    given = (fun, x0, goal, weight, A, b, Aeq, beq, lb, ub, nonlcon, options)
    fun, x0, goal, weight, *region, nonlcon, options = expand_problem("fgoalattain", given, FIELDS, required=4)
    goal, weight = _read_vector("goal", goal), _read_vector("weight", weight)
    if goal.size != weight.size:
        raise ArgumentError(
            f"goal has {goal.size} entries, but weight has {weight.size}. Give one weight for each goal."
        )
    setup = read_setup("fgoalattain", x0, region, options, parameters, (fun, nonlcon))
    objective = VectorObjective(setup, fun, "EqualityGoalCount", goal.size)
    outputs = attain(setup, objective, nonlcon, ("attainfactor", QUANTITIES["fval"]), goal=goal, weight=weight)
    return results.leading(FgoalattainResult(*outputs), nargout)


def _read_vector(name: str, value: Any) -> Vector:
    if is_absent(value):
        raise ArgumentError(
            f"{name} is missing. Call fgoalattain(fun, x0, goal, weight), with one of each per objective."
        )
    vector = real_array(name, value).ravel(order="F")
    require_finite(name, vector)
    return vector
