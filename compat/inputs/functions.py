"""The user's objective, constraint and Hessian functions, wrapped into the canonical problem's."""

from collections.abc import Callable
from math import isfinite
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import Matrix, Vector, all_finite
from optimcompat.algorithms.problem import Constraints, Multipliers, Objective
from optimcompat.errors import EvaluationError, add_note, describe
from optimcompat.inputs.caller import Bound
from optimcompat.inputs.numeric import is_absent
from optimcompat.inputs.returned import (
    as_array,
    as_gradient,
    as_hessian,
    as_jacobian,
    as_scalar,
    as_values,
    outputs_of,
)
from optimcompat.inputs.setup import Setup
from optimcompat.structs import Struct

HessianReader = Callable[[Any], Any]


def wrap_objective(setup: Setup, fun: Any, read_hessian: HessianReader | None = None) -> Objective:
    """`read_hessian` is given where the objective's third output is used."""
    call, n = setup.caller.bind("fun", fun), setup.x0.size
    highest = 0 if not setup.options.get("SpecifyObjectiveGradient") else 1 if read_hessian is None else 2
    explain, checked = first_failure_explainer(setup, "objective function"), setup.checks_values
    first = True

    def objective(x: Vector, order: int) -> tuple[float, Vector | None, Any]:
        nonlocal first
        if order > highest:
            order = highest
        try:
            returned = call(x, order + 1)
        except Exception as error:
            if first:
                explain(error)
            raise
        first = False
        if not order and isinstance(returned, float) and not checked:
            return float(returned), None, None
        outputs = tuple(returned) if highest and isinstance(returned, list) else outputs_of(returned)
        f = as_scalar("the value of fun", outputs[0] if outputs else None)
        if not isfinite(f):
            if checked:
                raise undefined_value("fun", x)
            return f, None, None
        if len(outputs) <= order or (order and outputs[order] is None):
            raise _too_few_outputs(order, returned)
        gradient = hessian = None
        if highest and len(outputs) > 1 and (order or not is_absent(outputs[1])):
            gradient = as_gradient("The gradient from fun", outputs[1], n)
        if read_hessian is not None and len(outputs) > 2 and (order > 1 or not is_absent(outputs[2])):
            hessian = read_hessian(outputs[2])
        return f, gradient, hessian

    return objective


def wrap_constraints(setup: Setup, nonlcon: Any) -> Constraints | None:
    if is_absent(nonlcon):
        return None
    call, n = setup.caller.bind("nonlcon", nonlcon), setup.x0.size
    supplied = setup.options.get("SpecifyConstraintGradient", False)
    explain, checked = first_failure_explainer(setup, "nonlinear constraint function"), setup.checks_values
    sizes: tuple[int, int] | None = None

    def constraints(x: Vector, order: int) -> tuple[Vector, Vector, tuple[Matrix, Matrix] | None]:
        nonlocal sizes
        try:
            returned = call(x, 4 if order else 2)
        except Exception as error:
            if sizes is None:
                explain(error)
            raise
        outputs = returned if type(returned) is tuple else outputs_of(returned)
        if len(outputs) < 2:
            raise EvaluationError(
                f"nonlcon must return two outputs, (c, ceq), but it returned only {describe(returned)}. Write "
                "`return c, []` if there are only inequalities, or `return [], ceq` if there are only equalities."
            )
        c, ceq = as_values("c from nonlcon", outputs[0]), as_values("ceq from nonlcon", outputs[1])
        if checked and not (all_finite(c) and all_finite(ceq)):
            raise undefined_value("nonlcon", x)
        if sizes != (c.size, ceq.size):
            if sizes is not None:
                return *_undefined_or_refused(c, ceq, sizes), None
            sizes = c.size, ceq.size
        if not supplied or not (order or _has_gradients(outputs)):
            return c, ceq, None
        try:
            return c, ceq, _jacobians(outputs, n, sizes)
        except EvaluationError:
            if all_finite(c) and all_finite(ceq):
                raise
            return c, ceq, None  # Nobody needs derivatives at an undefined point.

    return constraints


def wrap_hessian(setup: Setup, function: Any) -> Callable[[Vector, Multipliers], Matrix]:
    """interior-point's `H = HessianFcn(x, lambda)`."""
    call, n, nonlinear = setup.caller.bind("HessianFcn", function, 1), setup.x0.size, _nonlinear_multipliers(setup)
    return lambda x, multipliers: as_hessian("The value of HessianFcn", call(x, 1, nonlinear(multipliers)), n)


def wrap_hessian_product(setup: Setup, function: Any) -> Callable[[Vector, Multipliers, Vector], Vector]:
    """interior-point's `W = HessianMultiplyFcn(x, lambda, v)`."""
    call: Bound = setup.caller.bind("HessianMultiplyFcn", function, 2)
    n, nonlinear = setup.x0.size, _nonlinear_multipliers(setup)
    label = "The value of HessianMultiplyFcn"
    return lambda x, multipliers, v: as_gradient(label, call(x, 1, nonlinear(multipliers), v.copy()), n)


def wrap_hessian_multiply(setup: Setup, function: Any) -> Callable[[Any, Matrix], Matrix]:
    """trust-region-reflective's `W = HessianMultiplyFcn(Hinfo, Y)`."""
    caller = setup.caller
    caller.check("HessianMultiplyFcn", function, 2)

    def multiply(information: Any, Y: Matrix) -> Matrix:
        returned = caller.run(function, information, Y.copy(), *caller.parameters)
        product = as_array("the value of HessianMultiplyFcn", returned)
        if product.squeeze().shape != tuple(size for size in Y.shape if size != 1):
            raise EvaluationError(
                f"HessianMultiplyFcn must return H @ Y in the shape of Y, {describe(Y)}, but it returned "
                f"{describe(product)}. Y can be a vector or a matrix."
            )
        return product.reshape(Y.shape)

    return multiply


def first_failure_explainer(setup: Setup, role: str) -> Callable[[Exception], None]:
    """Attach MATLAB's remark to the user's own exception, which keeps its type and traceback."""
    solver, shape = setup.solver.upper(), setup.caller.shape

    def explain(error: Exception) -> None:
        add_note(error, f"Failure in initial {role} evaluation. {solver} cannot continue.")
        if isinstance(error, IndexError | TypeError | ValueError) and len(shape) != 1:
            form = f"an array of shape {shape}" if shape else "a float"
            add_note(error, f"x arrives in the shape of x0, here {form}. For a flat x, pass np.ravel(x0).")
        elif isinstance(error, IndexError):
            add_note(error, f"x has {shape[0]} entries, and Python counts them from x[0].")

    return explain


def undefined_value(name: str, x: Vector) -> EvaluationError:
    return EvaluationError(
        f"{name} returned NaN, Inf or a complex value at x = {np.array2string(x, threshold=12)}, and FunValCheck is "
        "'on'. Bound the variables to the function's domain, or turn FunValCheck off to let the solver retreat."
    )


def _too_few_outputs(order: int, returned: Any) -> EvaluationError:
    wanted, option = ("(f, gradient)", "SpecifyObjectiveGradient") if order == 1 else ("(f, gradient, H)", "HessianFcn")
    return EvaluationError(
        f"{option} is set, so fun must return {wanted}, but it returned {describe(returned)}. "
        f"Return {wanted}, or unset {option}."
    )


def _has_gradients(outputs: tuple[Any, ...]) -> bool:
    return len(outputs) > 3 and not (is_absent(outputs[2]) and is_absent(outputs[3]))


def _jacobians(outputs: tuple[Any, ...], n: int, sizes: tuple[int, int]) -> tuple[Matrix, Matrix]:
    if len(outputs) < 4:
        raise EvaluationError(
            f"SpecifyConstraintGradient is set, so nonlcon must return (c, ceq, gc, gceq), but it returned "
            f"{len(outputs)} outputs. Return all four, with [] for those unused, or unset SpecifyConstraintGradient."
        )
    return (
        as_jacobian("gc from nonlcon", outputs[2], n, sizes[0]),
        as_jacobian("gceq from nonlcon", outputs[3], n, sizes[1]),
    )


def _undefined_or_refused(c: Vector, ceq: Vector, sizes: tuple[int, int]) -> tuple[Vector, Vector]:
    """A lone NaN in place of the vector is the usual way to say that the model failed; any other change is a slip."""
    if np.isnan(c).any() or np.isnan(ceq).any():
        return np.full(sizes[0], np.nan), np.full(sizes[1], np.nan)
    raise EvaluationError(
        f"The constraints from nonlcon changed length: c and ceq had {sizes[0]} and {sizes[1]} entries at first, and "
        f"now have {c.size} and {ceq.size}. Return every constraint at every point, satisfied or not."
    )


def _nonlinear_multipliers(setup: Setup) -> Callable[[Multipliers], Struct]:
    inequalities, equalities = setup.b.size, setup.beq.size
    return lambda multipliers: Struct(
        ineqnonlin=multipliers.inequalities[inequalities:].copy(), eqnonlin=multipliers.equalities[equalities:].copy()
    )
