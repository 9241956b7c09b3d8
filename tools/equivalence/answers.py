"""Whether two runs of one problem ended alike, and where their paths part."""

from typing import NamedTuple

import numpy as np

from optimcompat.tools.equivalence.findings import Criteria, Finding, Sides, entry, number, relative_gaps, vector
from optimcompat.tools.equivalence.multipliers import compare_multipliers
from optimcompat.tools.equivalence.recording import Call
from optimcompat.tools.equivalence.signatures import SIGNATURES


class Verdict(NamedTuple):
    findings: list[Finding]
    notes: list[str]  # differences that do not count, and what could not be compared


def compare_answers(expected: Call, actual: Call, criteria: Criteria, sides: Sides) -> Verdict:
    outputs = {"x": "x_tol", "fval": "fval_tol", SIGNATURES[expected.solver].merit: "fval_tol"}
    results: list[Finding | str | None] = []
    results += [_compare_output(name, expected, actual, limit, criteria, sides) for name, limit in outputs.items()]
    same_point = results[0] is None
    results.append(_compare_exitflags(expected, actual, criteria, sides))
    if same_point and converged(expected) and converged(actual):
        results.append(compare_multipliers(expected, actual, criteria, sides))
    if criteria.path:
        results.append(_compare_paths(expected, actual, criteria, sides))
    return Verdict([r for r in results if isinstance(r, Finding)], [r for r in results if isinstance(r, str)])


def converged(call: Call) -> bool:
    return call.exitflag is not None and call.exitflag > 0


def merit(call: Call) -> float:
    """The number that was minimised, or NaN."""
    values = call.vector(SIGNATURES[call.solver].merit)
    return float(values[0]) if values.size == 1 else np.nan


def gap(expected: np.ndarray | float, actual: np.ndarray | float) -> float:
    if np.shape(expected) != np.shape(actual):
        return np.inf
    return float(relative_gaps(np.asarray(expected), np.asarray(actual)).max(initial=0.0))


def path_gaps(expected: Call, actual: Call) -> dict[int, float]:
    """By iteration, how far apart the runs are: infinitely far once either has ended."""
    first, second = (dict(zip(c.iterates.iteration.tolist(), c.iterates.x.T, strict=True)) for c in (expected, actual))
    if not first or not second:
        return {}
    start = max(min(first), min(second))  # Not every solver shows its starting point.
    numbers = sorted(k for k in first.keys() | second.keys() if k >= start)
    return {int(k): gap(first[k], second[k]) if k in first and k in second else np.inf for k in numbers}


def parting(expected: Call, actual: Call, criteria: Criteria) -> int | None:
    """The first iteration at which x differs by more than x_tol, or which only one run has."""
    return next((k for k, apart in path_gaps(expected, actual).items() if apart > criteria.x_tol), None)


def _compare_output(
    name: str, expected: Call, actual: Call, limit: str, criteria: Criteria, sides: Sides
) -> Finding | None:
    first, second = expected.vector(name), actual.vector(name)
    apart, allowed = gap(first, second), getattr(criteria, limit)
    if apart <= allowed:
        return None
    kind = "x" if name == "x" else "fval"
    lines = [f"{name} differs by {apart:.1e}, and {limit} is {allowed:g}."]
    if first.size == second.size:
        worst = int(relative_gaps(first, second).argmax())
        label = entry(name, worst, expected.shape if name == "x" else first.shape) if first.size > 1 else name
        lines.append(
            f"  {label}: expected {number(first[worst])} ({sides.expected}), "
            f"actual {number(second[worst])} ({sides.actual})"
        )
    if first.size != 1 or second.size != 1:
        lines.append(f"  {name}: expected {vector(first)}, actual {vector(second)}")
    return Finding((kind,), "\n".join(lines))


def _compare_exitflags(expected: Call, actual: Call, criteria: Criteria, sides: Sides) -> Finding | str | None:
    first, second = (np.nan if call.exitflag is None else call.exitflag for call in (expected, actual))
    if gap(first, second) == 0:
        return None
    contrast = f"exitflag: expected {first:g} ({sides.expected}), actual {second:g} ({sides.actual})"
    if first > 0 and second > 0 and not (criteria.exact_exitflag or criteria.path):
        return f"Both runs converged, by different tests. {contrast}."
    lines = ["exitflag differs.", f"  {contrast}"]
    for call, side in zip((expected, actual), sides, strict=True):
        if message := str(call.detail("message") or "").strip():
            lines.append(f"  In {side}: {message.splitlines()[0]}")
    return Finding(("exitflag",), "\n".join(lines))


def _compare_paths(expected: Call, actual: Call, criteria: Criteria, sides: Sides) -> Finding | None:
    runs = list(zip((expected.iterates, actual.iterates), sides, strict=True))
    if not path_gaps(expected, actual):
        lacking = [side for iterates, side in runs if not iterates.iteration.size]
        return (
            Finding(("path",), f"The paths cannot be compared: {lacking[0]} holds no iterates.")
            if len(lacking) == 1
            else None
        )
    iteration = parting(expected, actual, criteria)
    if iteration is None:
        return None
    lines = [f"The paths part at iteration {iteration}."]
    for iterates, side in runs:
        found = np.flatnonzero(iterates.iteration == iteration)
        if found.size:
            lines.append(f"  In {side}: x = {vector(iterates.x[:, found[0]])}, f = {number(iterates.fval[found[0]])}")
        else:
            lines.append(f"  In {side}: the run ended at iteration {iterates.iteration.max():.0f}")
    return Finding(("path",), "\n".join(lines))
