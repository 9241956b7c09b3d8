"""From a finished run to MATLAB's outputs."""

from numbers import Integral
from typing import Any

import numpy as np

from optimcompat.algorithms.problem import Multipliers
from optimcompat.errors import ArgumentError, describe
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import AS, IP, SQP, SQP_LEGACY, TRR
from optimcompat.reporting.messages import crossed_bounds_message, print_message
from optimcompat.solvers.running import Finished
from optimcompat.structs import Struct, aligned, format_row, format_value

# Fields in MATLAB's printed order.
_SQP_OUTPUT = "iterations funcCount algorithm message constrviolation stepsize lssteplength firstorderopt bestfeasible"
_ACTIVE_SET_OUTPUT = "iterations funcCount lssteplength stepsize algorithm firstorderopt constrviolation message"
OUTPUT_FIELDS = {
    IP: "iterations funcCount constrviolation stepsize algorithm firstorderopt cgiterations message bestfeasible",
    SQP: _SQP_OUTPUT,
    SQP_LEGACY: _SQP_OUTPUT,
    AS: f"{_ACTIVE_SET_OUTPUT} bestfeasible",
    TRR: "iterations funcCount stepsize cgiterations firstorderopt algorithm message constrviolation",
}
_LAMBDA_FIELDS = ("lower", "upper", "eqlin", "eqnonlin", "ineqlin", "ineqnonlin")
_INTERIOR_POINT_LAMBDA_FIELDS = ("eqlin", "eqnonlin", "ineqlin", "lower", "upper", "ineqnonlin")


def output_struct(setup: Setup, finished: Finished) -> Struct:
    last, best = finished.outcome.last, finished.best
    bestfeasible = None
    if best is not None:
        bestfeasible = Struct(
            x=setup.caller.restore(best.point.x[: setup.x0.size]),
            fval=best.point.f,
            constrviolation=_plain(best.violation),
            firstorderopt=_plain(best.optimality),
        )
    return _output(
        setup,
        iterations=last.number,
        funcCount=last.evaluations,
        constrviolation=last.violation,
        stepsize=last.step_norm,
        lssteplength=last.step_length,
        firstorderopt=last.optimality,
        cgiterations=finished.outcome.cg_iterations,
        message=finished.message.stored,
        bestfeasible=bestfeasible,
    )


def lambda_struct(setup: Setup, multipliers: Multipliers) -> Struct:
    inequalities, equalities = setup.b.size, setup.beq.size
    parts = {
        "lower": multipliers.lower,
        "upper": multipliers.upper,
        "eqlin": multipliers.equalities[:equalities],
        "eqnonlin": multipliers.equalities[equalities:],
        "ineqlin": multipliers.inequalities[:inequalities],
        "ineqnonlin": multipliers.inequalities[inequalities:],
    }
    order = _INTERIOR_POINT_LAMBDA_FIELDS if setup.options.get("Algorithm") == IP else _LAMBDA_FIELDS
    return Struct({name: parts[name] + 0.0 for name in order})  # A copy, with no negative zeros.


def crossed_bounds_outputs(setup: Setup) -> tuple[int, Struct, Struct]:
    """Print MATLAB's refusal of lb > ub, and give its exitflag, output and lambda. x is x0, and the rest is empty."""
    message = crossed_bounds_message(setup.crossed_bounds)
    print_message(setup.options["Display"], message)
    output = _output(setup, iterations=0, funcCount=0, message=message.stored)
    return message.flag, output, Struct({name: np.empty(0) for name in _LAMBDA_FIELDS})


def check_nargout(nargout: Any, most: int) -> None:
    if nargout is not None and not (isinstance(nargout, Integral) and 0 <= int(nargout) <= most):
        raise ArgumentError(f"nargout must be a whole number from 0 to {most}, but it is {describe(nargout)}.")


def leading(result: tuple[Any, ...], nargout: int | None) -> Any:
    """As in MATLAB Engine for Python: nothing for 0, the first output itself for 1, else a tuple."""
    if nargout is None:
        return result
    return None if nargout == 0 else result[0] if nargout == 1 else result[:nargout]


def result_text(result: Any) -> str:
    """A result as a struct of its outputs, with short vectors written out and the message's headline."""

    def text(name: str, value: Any) -> str:
        if name == "output" and isinstance(value, Struct):
            headline = value.message.split("\n")[0]
            return f"{value.iterations} iterations, {value.funcCount} evaluations. {headline}"
        if isinstance(value, Struct):
            return f"struct with fields {', '.join(value)}"
        is_vector = isinstance(value, np.ndarray) and value.size in (0, max(value.shape, default=1))
        return format_row(value) if is_vector and value.size != 1 else format_value(value)

    entries = ((name, text(name, value)) for name, value in zip(result._fields, result, strict=True))
    return f"  {type(result).__name__} with outputs:\n\n{aligned(entries)}"


def _output(setup: Setup, **values: Any) -> Struct:
    algorithm = setup.options.get("Algorithm")
    values["algorithm"] = algorithm or AS
    fields = OUTPUT_FIELDS[algorithm] if algorithm else _ACTIVE_SET_OUTPUT
    return Struct({name: _plain(values.get(name)) for name in fields.split()})


def _plain(value: Any) -> Any:
    return np.empty((0, 0)) if value is None else value.item() if isinstance(value, np.generic) else value
