"""The ported functions at the recorded points."""

from functools import partial
from typing import Any

import numpy as np

from optimcompat.algorithms.arrays import all_finite
from optimcompat.errors import EvaluationError
from optimcompat.tools.equivalence.diagnosis import place
from optimcompat.tools.equivalence.findings import Criteria, Finding, Sides, size
from optimcompat.tools.equivalence.functions import DERIVATIVES, UserFunction, user_functions
from optimcompat.tools.equivalence.port import Port
from optimcompat.tools.equivalence.problems import compare_function
from optimcompat.tools.equivalence.recording import Samples
from optimcompat.tools.equivalence.sampling import seeded_columns
from optimcompat.tools.equivalence.slips import Slip, reordered_variables
from optimcompat.tools.equivalence.tables import Yardstick, table, within
from optimcompat.tools.equivalence.values import flat


def check_functions(port: Port, criteria: Criteria) -> tuple[list[Finding], Exception | None]:
    """What differs, and the first exception that a ported function raised.

    A port that cannot take x in the usual shape may be written for a flat one, as when x(1) of a scalar becomes x[0],
    or for MATLAB's own. The shape that works becomes that of its x0.
    """
    findings, error = _check(port, criteria)
    if error is not None and (usual := port.given.get("x0")) is not None:
        for shape in sorted({(np.size(usual),), port.call.shape} - {np.shape(usual)}, key=len):
            port.given["x0"] = flat(usual).reshape(shape, order="F")
            other_findings, other_error = _check(port, criteria)
            if not other_findings or (other_error is None and len(shape) == 1):
                return other_findings, None
        port.given["x0"] = usual
    return findings, error


def _check(port: Port, criteria: Criteria) -> tuple[list[Finding], Exception | None]:
    samples, findings, errors = port.call.samples, [], []
    for function in user_functions(port.call.solver, port.given, port.options, port.shape, (), samples.multipliers):
        names = [name for name in function.outputs if name in samples.values]
        found: dict[int, dict[str, Any]] = {}
        for k in range(len(samples.labels) if names else 0):
            try:
                found[k] = function(samples.x[:, k])
            except Exception as error:
                if _defined(samples, names, k):  # Python raises where MATLAB gives Inf, NaN or a complex value.
                    findings.append(_failure(port, function.role, k, error))
                    errors.append(error)
                    found = {}
                    break
        if found:
            kept = subset(samples, list(found))
            actual = {name: [values[name] for values in found.values()] for name in names}
            search = partial(_search, port.call.shape, function, kept, criteria)
            findings += filter(None, [compare_function(function.role, kept, actual, criteria, Sides(), search)])
    return findings, next(iter(errors), None)


def subset(samples: Samples, points: list[int]) -> Samples:
    values = {name: [row[k] for k in points] for name, row in samples.values.items()}
    return Samples(samples.x[:, points], [samples.labels[k] for k in points], values, samples.multipliers)


def _defined(samples: Samples, names: list[str], k: int) -> bool:
    values = [samples.values[name][k] for name in names]
    return all(value.dtype.kind != "c" and all_finite(value * 1.0) for value in values)


def _failure(port: Port, role: str, k: int, error: Exception) -> Finding:
    samples = port.call.samples
    where = place(samples.labels[k], samples.x[:, k])
    if isinstance(error, EvaluationError):
        return Finding(("outputs",), f"{role} differs: {str(error).rstrip('.')}.")
    lines = [f"{role} raised {type(error).__name__}: {error}", f"    {where}"]
    if isinstance(error, IndexError):
        lines.append("  Likely slip: an index that counts from 1. MATLAB's x(1) is x[0].")
    if isinstance(error, TypeError) and port.call.parameters:
        lines.append(f"  The recorded call has {len(port.call.parameters)} trailing parameter(s): take all or none.")
    elif isinstance(error, IndexError | TypeError | ValueError):
        form = {0: "a number", 1: "a 1-D array"}.get(len(port.shape), f"a {size(port.shape)} array")
        lines.append(f"  x arrives as {form}. For another shape, pass an x0= that has it.")
    return Finding(("error",), "\n".join(lines))


def _search(shape: tuple[int, ...], function: UserFunction, samples: Samples, criteria: Criteria) -> Slip | None:
    """An order of x with which the function has the recorded values at every point."""
    yardstick = Yardstick(criteria.function_tol, seeded_columns(samples))
    names = [name for name in function.outputs if name in samples.values and name not in DERIVATIVES]
    expected = {name: table(samples.values[name]) for name in names}
    allowances = {name: yardstick.allowances(rows) for name, rows in expected.items()}
    telling_first = np.argsort(~yardstick.seeded, kind="stable")  # An x0 such as ones(n) looks the same in any order.

    def same(name: str, k: int, values: np.ndarray, order: np.ndarray) -> bool:
        """A port that reads x row by row may list an output of the same size row by row too."""
        listings = [np.arange(len(expected[name])), order][: 1 + (values.size == order.size)]
        return any(within(expected[name][rows, k], values, allowances[name][rows, k]).all() for rows in listings)

    def matches(k: int, order: np.ndarray) -> bool:
        try:
            found = function(samples.x[order, k])
            return all(same(name, k, flat(found[name]), order) for name in names)
        except Exception:  # The reordered point may lie outside the function's domain.
            return not _defined(samples, names, k)

    return reordered_variables(shape, lambda order: all(matches(k, order) for k in telling_first))
