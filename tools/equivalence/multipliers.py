"""Whether two sets of multipliers are the same, or are two of the many that a degenerate solution has."""

from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.algorithms.arrays import Dense, Vector, dense, max_abs
from optimcompat.tools.equivalence.findings import Criteria, Finding, Sides, number, relative_gaps
from optimcompat.tools.equivalence.recording import MULTIPLIERS, Call
from optimcompat.tools.equivalence.sampling import at_solution, bounds
from optimcompat.tools.equivalence.values import flat

_ACTIVE = 1e-3  # a semi-infinite constraint or an objective this near its limit may carry a multiplier
_SLOPE_ERROR = 1e-6  # of a forward difference; it matters where a gradient vanishes and its multiplier is huge


def compare_multipliers(expected: Call, actual: Call, criteria: Criteria, sides: Sides) -> Finding | str | None:
    """A finding if they differ, a note if they differ harmlessly or cannot be compared, else None."""
    if "lambda" not in expected.outputs or "lambda" not in actual.outputs:
        lacking = sides.actual if "lambda" in expected.outputs else sides.expected
        return None if expected.solver == "fminbnd" else f"Multipliers were not compared: {lacking} has none."
    first, second = (
        {name: flat(call.outputs["lambda"].get(name, ())) for name in MULTIPLIERS} for call in (expected, actual)
    )
    pairs = {name: (first[name], second[name]) for name in MULTIPLIERS if first[name].size == second[name].size > 0}
    gaps = {name: relative_gaps(*pair) for name, pair in pairs.items()}
    name = max(gaps, key=lambda name: gaps[name].max(), default=None)
    if name is None or gaps[name].max() <= criteria.multiplier_tol:
        return None
    index = int(gaps[name].argmax())
    contrast = (
        f"lambda.{name}({index + 1}): expected {number(first[name][index])} ({sides.expected}), "
        f"actual {number(second[name][index])} ({sides.actual})"
    )
    balanced = _balance_alike(expected, pairs, criteria.multiplier_tol)
    if balanced is None:
        return (
            f"The multipliers differ, and {sides.expected} lacks the gradients to tell if they are unique: {contrast}."
        )
    if balanced:
        return f"The multipliers are not unique here, and both sets satisfy the same KKT conditions: {contrast}."
    return Finding(("multipliers",), f"The multipliers differ by more than multiplier_tol.\n  {contrast}")


def _balance_alike(call: Call, pairs: dict[str, tuple[np.ndarray, np.ndarray]], tolerance: float) -> bool | None:
    """Whether the change of multipliers leaves both the Lagrangian's gradient and complementarity as they were."""
    constraints, x = _constraints(call), call.vector("x")
    change: Vector = np.zeros(x.size)
    scale, noise = np.ones(x.size), np.zeros(x.size)
    for name, (first, second) in pairs.items():
        gradients, values = constraints.get(name, (None, None))
        if gradients is None or gradients.shape != (x.size, first.size) or values.size != first.size:
            return None
        change += gradients @ (second - first)
        scale += abs(gradients) @ np.minimum(abs(first), abs(second))
        noise += _SLOPE_ERROR * (abs(gradients) @ abs(second - first) + max_abs(second - first))
        if name not in ("eqlin", "eqnonlin"):
            slack = np.minimum(abs(values), 1.0)
            if max_abs((second - first) * slack) > tolerance * max(1, max_abs(second), max_abs(first)):
                return False
            if min(first.min(), second.min()) < -tolerance:
                return False
    hidden = _unreported(call)
    change = np.append(change, 0.0)
    if hidden.size and np.isfinite(hidden).all() and np.isfinite(change).all():
        change -= hidden @ np.linalg.lstsq(hidden, change, rcond=tolerance)[0]
    return max_abs(change) <= tolerance * scale.max() + noise.max()


def _constraints(call: Call) -> dict[str, tuple[Any, Any]]:
    """For each kind of multiplier, the constraints' gradients as columns and their values at the solution."""
    x, (lb, ub), final = call.vector("x"), bounds(call.inputs), at_solution(call.samples)
    identity = sparse.eye_array(x.size, format="csr")
    found = {"lower": (-identity, lb - x), "upper": (identity, x - ub)}
    for name, matrix, side in (("ineqlin", "A", "b"), ("eqlin", "Aeq", "beq")):
        right = flat(call.inputs.get(side, ()))
        if right.size and np.prod(getattr(call.inputs.get(matrix), "shape", 0)) == right.size * x.size:
            rows = call.inputs[matrix].reshape(right.size, x.size)
            found[name] = (rows.T, rows @ x - right)
    for name, output in (("ineqnonlin", "c"), ("eqnonlin", "ceq")):
        found[name] = (_gradients(call, output), flat(final.get(output, ())).real)
    return found


def _gradients(call: Call, output: str) -> Any:
    supplied = at_solution(call.samples).get("g" if output == "f" else f"g{output}")
    gradients, n = call.slopes.get(output, supplied), call.vector("x").size
    if gradients is None or np.prod(gradients.shape) % n:
        return None
    return gradients.real if gradients.shape[0] == n else flat(gradients).real.reshape((n, -1), order="F")


def _unreported(call: Call) -> np.ndarray:
    """Gradients of the active constraints whose multipliers no solver returns. The last row is for γ."""
    final, n = at_solution(call.samples), call.vector("x").size
    parts: list[tuple[str, float, Any, Any]] = [(name, 1.0, 0.0, 0.0) for name in final if name.startswith("K")]
    level = 0.0
    if call.solver in ("fminimax", "fgoalattain") and "f" in final:
        goal, weight = (flat(call.inputs.get(name, default)) for name, default in (("goal", 0.0), ("weight", 1.0)))
        parts += [("f", sign, goal, weight) for sign in (1.0, -1.0)]
        level = float(np.concatenate((call.vector("maxfval"), call.vector("attainfactor"), [0.0]))[0])
    columns: list[Dense] = [np.empty((n + 1, 0))]
    for name, sign, goal, weight in parts:
        gradients, values = _gradients(call, name), flat(final[name]).real
        if gradients is not None and gradients.shape[1] == values.size and np.size(goal) in (1, values.size):
            active = abs(sign * (values - goal) - weight * level) <= _ACTIVE * np.maximum(1, abs(values))
            columns.append(np.vstack((sign * dense(gradients), -weight * np.ones(values.size)))[:, active])
    return np.hstack(columns)
