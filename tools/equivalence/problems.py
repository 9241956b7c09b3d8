"""Whether two sides pose the same problem: the same data, and functions with the same values."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy import sparse

from optimcompat.tools.equivalence.diagnosis import Comparison, Outputs, diagnose_matrices, diagnose_values, place
from optimcompat.tools.equivalence.findings import Criteria, Finding, Sides
from optimcompat.tools.equivalence.functions import DERIVATIVES
from optimcompat.tools.equivalence.recording import Samples
from optimcompat.tools.equivalence.sampling import bounds, seeded_columns
from optimcompat.tools.equivalence.slips import Slip
from optimcompat.tools.equivalence.tables import Yardstick, count
from optimcompat.tools.equivalence.values import flat

_MATRICES = ("A", "Aeq")
_GROUPS = (_MATRICES, ("b", "beq"), ("lb", "ub"), ("x1", "x2"), ("goal", "weight"), ("ntheta",))


def compare_data(
    expected: Mapping[str, Any], actual: Mapping[str, Any], criteria: Criteria, sides: Sides
) -> list[Finding]:
    """Every numeric input but x0."""
    both = [_completed(inputs) for inputs in (expected, actual)]
    yardstick, findings = Yardstick(criteria.function_tol, np.zeros(1, bool)), []
    for group in _GROUPS:
        first, second = ({name: [inputs[name]] for name in group} for inputs in both)
        comparison = Comparison("The problem's data", first, second, [""], yardstick, sides)
        findings.append(
            diagnose_matrices(comparison, by_rows=True) if group is _MATRICES else diagnose_values(comparison)
        )
    return [finding for finding in findings if finding]


def compare_function(
    role: str,
    samples: Samples,
    actual: Outputs,
    criteria: Criteria,
    sides: Sides,
    search: Callable[[], Slip | None] | None = None,
) -> Finding | None:
    """One function's outputs at the samples' points. Its derivatives are looked at once its values agree."""
    places = [place(label, x) for label, x in zip(samples.labels, samples.x.T, strict=True)]
    yardstick, n = Yardstick(criteria.function_tol, seeded_columns(samples)), samples.x.shape[0]

    def comparison(subject: str, names: list[str], form: Callable[[Any], Any] = lambda array: array) -> Comparison:
        first, second = ({name: [*map(form, side[name])] for name in names} for side in (samples.values, actual))
        return Comparison(subject, first, second, places, yardstick, sides)

    if finding := diagnose_values(comparison(role, [name for name in actual if name not in DERIVATIVES]), search):
        return finding
    derivatives = [name for name in actual if name in DERIVATIVES]
    if "g" in derivatives and count(samples.values["f"][0]) == 1:  # One gradient, in any shape.
        derivatives.remove("g")
        if finding := diagnose_values(comparison(f"The gradient from {role}", ["g"])):
            return finding
    subject = role if role == "hessian" else f"A derivative from {role}"
    return diagnose_matrices(comparison(subject, derivatives, lambda array: _with_rows(n, array)))


def _with_rows(n: int, array: Any) -> Any:
    """A lone gradient, or the derivatives in a lone variable, cannot be misread whichever way they lie."""
    if not count(array):
        return np.empty((n, 0))
    if n == 1 or count(array) == n or array.ndim > 2:
        return flat(array).reshape((n if count(array) % n == 0 else 1, -1), order="F")
    return array


def _completed(inputs: Mapping[str, Any]) -> dict[str, Any]:
    lb, ub = bounds(inputs)
    completed = {name: inputs.get(name, np.empty((0, 1))) for group in _GROUPS for name in group}
    for name in _MATRICES:
        matrix = completed[name]
        if not count(matrix) or (count(matrix) == lb.size and not sparse.issparse(matrix)):
            completed[name] = flat(matrix).reshape(-1, lb.size)
    return completed | ({"lb": lb[:, None], "ub": ub[:, None]} if "x0" in inputs else {})
