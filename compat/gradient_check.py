"""`checkGradients`, and the `CheckGradients` option: supplied derivatives against finite differences."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EPS, Dense, Matrix, Vector, dense
from optimcompat.algorithms.differences import difference
from optimcompat.algorithms.problem import Constraints, Differencing, Objective, Problem
from optimcompat.errors import EvaluationError, OptionError
from optimcompat.hints import Array, Function, OptionsLike
from optimcompat.inputs.functions import wrap_constraints
from optimcompat.inputs.numeric import is_absent
from optimcompat.inputs.returned import as_jacobian, as_values, outputs_of
from optimcompat.inputs.setup import Setup, read_differencing, read_setup
from optimcompat.options import Options, explicit, kinds
from optimcompat.options.assignment import find_name, invalid_value, name_value_pairs, suggestion
from optimcompat.solvers.results import check_nargout, leading, result_text
from optimcompat.structs import Struct

TOLERANCE = 1e-6
PERTURBATION = 1e-3  # Off x0, which is often a special point such as the origin, where mistakes cancel.
RULE = "_" * 60
_SETTINGS = {"IsConstraint": kinds.LOGICAL, "Tolerance": kinds.NONNEGATIVE, "Display": kinds.SWITCH}

# (x, order) -> (values, Jacobian with one row each or None)
Differentiable = Callable[[Vector, int], tuple[Vector, Matrix | None]]


class Comparison(NamedTuple):
    title: str
    supplied: Dense  # n-by-m, as the user gives gradients
    estimated: Dense

    @property
    def errors(self) -> Dense:
        """Absolute for entries under 1, else relative; infinite where either is undefined."""
        with np.errstate(all="ignore"):
            errors = abs(self.estimated - self.supplied) / np.maximum(1, abs(self.supplied))
        return np.where(np.isnan(errors), np.inf, errors)

    @property
    def worst(self) -> float:
        return float(self.errors.max(initial=0))

    def report(self, tolerance: float) -> str:
        text = f"{self.title} derivatives:\nMaximum relative difference from finite differences = {self.worst:g}."
        if self.worst <= tolerance:
            return text
        row, column = np.unravel_index(self.errors.argmax(), self.errors.shape)
        return (
            f"{text}\nIt is at element ({row + 1},{column + 1}): variable {row + 1}, function {column + 1}, counting "
            f"from 1.\n  Supplied: {self.supplied[row, column]:g}\n"
            f"  Finite differences: {self.estimated[row, column]:g}"
        )


class GradientCheckResult(NamedTuple):
    """checkGradients' outputs. The result itself is true only if every derivative passed."""

    valid: Any
    err: Struct

    def __bool__(self) -> bool:
        return bool(np.all(self.valid))

    def __repr__(self) -> str:
        return result_text(self)


def checkGradients(
    fun: Function, x0: Array, options: OptionsLike | str = None, *pairs: Any, nargout: int | None = None, **named: Any
) -> Any:
    """Compare the derivatives that `fun` supplies with finite differences at a point near x0.

        valid, err = checkGradients(fun, x0)                          # fun returns (f, gradient), or (F, Jacobian)
        valid, err = checkGradients(nonlcon, x0, IsConstraint=True)   # valid is a pair: inequalities, equalities

    `options` gives the finite-difference settings. Tolerance (1e-6) and Display ("off") go by name. `err` holds the
    relative differences, as `Objective`, or as `Inequality` and `Equality`.
    """
    check_nargout(nargout, 2)
    if isinstance(options, str):
        options, pairs = None, (options, *pairs)
    chosen = _read_settings(pairs, named)
    setup = read_setup("fmincon", x0, [None] * 6, explicit(options) if isinstance(options, Options) else options)
    setup.options.update(SpecifyConstraintGradient=True, UseParallel=False)
    scheme, tolerance = read_differencing(setup.options, setup.x0.size), chosen["Tolerance"]
    setup.caller.check("fun", fun[0] if isinstance(fun, list | tuple) and not is_absent(fun) else fun, 1)
    if constraints := wrap_constraints(setup, fun) if chosen["IsConstraint"] else None:
        comparisons = _compare_constraints(setup, constraints, scheme, tolerance)
        valid: Any = tuple(each.worst <= tolerance for each in comparisons)
        err = Struct(Inequality=comparisons[0].errors, Equality=comparisons[1].errors)
    else:
        comparisons = [compare("Objective function", _values_and_jacobian(setup, fun), setup, scheme, tolerance)]
        valid, errors = comparisons[0].worst <= tolerance, comparisons[0].errors
        err = Struct(Objective=errors[:, 0] if errors.shape[1] == 1 else errors.T)
    if chosen["Display"] == "on":
        _print_report(comparisons, tolerance, "checkGradients")
    return leading(GradientCheckResult(valid, err), nargout)


def verify_supplied_gradients(setup: Setup, problem: Problem, objectives: Differentiable | None = None) -> None:
    """The solver option: a mismatch is an error. `objectives` stands for a vector objective."""
    comparisons = []
    if problem.gradient_supplied:
        function = objectives or _as_vector(problem.objective)
        comparisons.append(compare("Objective function", function, setup, problem.differencing, TOLERANCE))
    if problem.jacobians_supplied and problem.constraints is not None:
        comparisons += _compare_constraints(setup, problem.constraints, problem.differencing, TOLERANCE)
    if comparisons and setup.options["Display"] not in ("off", "none"):
        _print_report(comparisons, TOLERANCE, "CheckGradients")
    for comparison in comparisons:
        if comparison.worst > TOLERANCE:
            raise EvaluationError(
                f"CheckGradients failed. {comparison.report(TOLERANCE)}\n"
                "Mend that gradient, or stop supplying it so that the solver takes differences.",
                "optimcompat:checkGradients",
            )


def compare(title: str, function: Differentiable, setup: Setup, scheme: Differencing, tolerance: float) -> Comparison:
    """Forward differences can be too coarse to confirm a right gradient, so central ones hear the appeal."""
    x = _nearby_point(setup)
    values, jacobian = function(x, 1)
    if jacobian is None:
        raise EvaluationError(f"{title} is NaN, Inf or complex near x0, so it cannot be checked. Choose another x0.")
    supplied = dense(jacobian).T
    for attempt in (scheme, replace(scheme, central=True, relative_step=EPS ** (1 / 3))):
        with np.errstate(all="ignore"):
            estimated, _ = difference(lambda at: function(at, 0)[0], x, values, (setup.lb, setup.ub), attempt)
        comparison = Comparison(title, supplied, estimated)
        if comparison.worst <= tolerance or scheme.central:
            break
    return comparison


def _nearby_point(setup: Setup) -> Vector:
    x = np.clip(setup.x0, setup.lb, setup.ub)
    shift = PERTURBATION * np.maximum(1, abs(x)) * np.random.default_rng(0).uniform(0.5, 1, x.size)
    room_above, room_below = setup.ub - x, x - setup.lb
    return x + np.where(room_above >= room_below, np.minimum(shift, room_above / 2), -np.minimum(shift, room_below / 2))


def _compare_constraints(
    setup: Setup, constraints: Constraints, scheme: Differencing, tolerance: float
) -> list[Comparison]:
    def part(index: int) -> Differentiable:
        def function(x: Vector, order: int) -> tuple[Vector, Matrix | None]:
            *values, jacobians = constraints(x, order)
            return values[index], None if jacobians is None else jacobians[index]

        return function

    titles = ("Nonlinear inequality constraint", "Nonlinear equality constraint")
    return [compare(title, part(index), setup, scheme, tolerance) for index, title in enumerate(titles)]


def _as_vector(objective: Objective) -> Differentiable:
    def function(x: Vector, order: int) -> tuple[Vector, Matrix | None]:
        f, gradient, _ = objective(x, order)
        return np.array([f]), None if gradient is None else gradient[None, :]

    return function


def _values_and_jacobian(setup: Setup, fun: Any) -> Differentiable:
    """`(f, gradient)`, or a least-squares `(F, J)` whose J has one row for each entry of F."""
    call, n = setup.caller.bind("fun", fun), setup.x0.size

    def function(x: Vector, order: int) -> tuple[Vector, Matrix | None]:
        outputs = outputs_of(call(x, order + 1))
        if len(outputs) <= order:
            raise EvaluationError("fun must return (f, gradient) for checkGradients, but it returned one output.")
        values = as_values("the value of fun", outputs[0])
        if not order:
            return values, None
        if values.size == 1:
            return values, as_jacobian("The gradient from fun", outputs[1], n, 1)
        return values, as_jacobian("The Jacobian from fun", outputs[1], values.size, n).T

    return function


def _read_settings(pairs: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
    chosen = {"IsConstraint": False, "Tolerance": TOLERANCE, "Display": "off"}
    names = {name: (name,) for name in _SETTINGS}
    for given, value in name_value_pairs(pairs, named):
        if (name := find_name(given, names)) is None:
            raise OptionError(f"{given!r} is not an argument of checkGradients. {suggestion(given, names)}")
        try:
            chosen[name] = _SETTINGS[name].read(value)
        except kinds.Unsuitable:
            raise invalid_value(name, _SETTINGS[name].expected, value) from None
    return chosen


def _print_report(comparisons: list[Comparison], tolerance: float, name: str) -> None:
    reports = [each.report(tolerance) for each in comparisons if each.supplied.size]
    passed = all(each.worst <= tolerance for each in comparisons)
    print("\n\n".join([RULE, *reports, f"{name} {'successfully passed' if passed else 'failed'}.\n{RULE}\n"]))
