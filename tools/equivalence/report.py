"""A comparison of two recordings as text, and as data for JSON."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from optimcompat.tools.equivalence.answers import merit, path_gaps
from optimcompat.tools.equivalence.comparison import CallComparison
from optimcompat.tools.equivalence.findings import Sides, entry, number
from optimcompat.tools.equivalence.recording import Call
from optimcompat.tools.equivalence.signatures import SIGNATURES

_DETAILS = ("algorithm", "iterations", "funcCount", "constrviolation", "firstorderopt")
_MOST_ENTRIES = 10
_MOST_ROWS = 40
_CONTEXT = 4  # rows kept on each side of the start, the parting and each run's end
_RUN_WIDTH = 35


def as_text(comparison: CallComparison, sides: Sides) -> str:
    verdict = "differs" if comparison.findings else "is equivalent"
    parts = [f"Call {comparison.number} ({comparison.calls[0].solver}) {verdict}.", _summary(comparison, sides)]
    if comparison.findings[:1] and comparison.findings[0].kinds == ("problem",):
        return "\n\n".join([*parts, comparison.findings[0].text])
    parts.append(_histories(comparison, sides))
    parts += [finding.text for finding in comparison.findings]
    return "\n\n".join(filter(None, [*parts, "\n".join(f"Note: {note}" for note in comparison.notes)]))


def as_data(comparison: CallComparison) -> dict[str, Any]:
    return {
        "call": comparison.number,
        "equivalent": not comparison.findings,
        "parting_iteration": comparison.parting,
        "differences": [{"kinds": list(kinds), "text": text} for kinds, text in comparison.findings],
        "notes": comparison.notes,
        "runs": [
            {
                "solver": call.solver,
                "x": [_finite(value) for value in call.vector("x").tolist()],
                "fval": _finite(merit(call)),
                "exitflag": _finite(call.exitflag),
                **{name: _finite(call.detail(name)) for name in _DETAILS},
            }
            for call in comparison.calls
        ],
    }


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity."""
    if not isinstance(value, float):
        return value
    return None if not math.isfinite(value) else int(value) if value.is_integer() and abs(value) < 2**53 else value


def _summary(comparison: CallComparison, sides: Sides) -> str:
    columns = [_facts(call) for call in comparison.calls]
    labels = dict.fromkeys(label for column in columns for label in column)
    rows = [("", *sides), *((label, *(column.get(label, "") for column in columns)) for label in labels)]
    widths = [max(len(row[k]) for row in rows) for k in range(2)]
    return "\n".join(f"  {label:<{widths[0]}}   {one:<{widths[1]}}   {other}".rstrip() for label, one, other in rows)


def _facts(call: Call) -> dict[str, str]:
    x = call.vector("x")
    shape = call.shape if min(call.shape) > 1 else (x.size, 1)
    facts: dict[str, Any] = {entry("x", k, shape): value for k, value in enumerate(x[:_MOST_ENTRIES])}
    if x.size > _MOST_ENTRIES:
        facts["..."] = f"{x.size} in all"
    facts |= {SIGNATURES[call.solver].merit: merit(call), "exitflag": call.exitflag}
    facts |= {name: call.detail(name) for name in _DETAILS}
    return {name: v if isinstance(v, str) else number(v) for name, v in facts.items() if v is not None}


def _histories(comparison: CallComparison, sides: Sides) -> str:
    gaps = path_gaps(*comparison.calls)
    if not gaps:
        return "The paths cannot be compared: a run holds no iterates."
    heading = f"{'F-count':>8}{'f(x)':>16}{'Violation':>11}"
    lines = [
        " " * 5 + "".join(f"{side[-_RUN_WIDTH + 2 :]:>{_RUN_WIDTH}}" for side in sides),
        f"{'Iter':>5}{heading}{heading}{'Gap in x':>11}",
    ]
    landmarks = [min(gaps), comparison.parting, *(call.iterates.iteration.max() for call in comparison.calls)]
    for iteration, apart in gaps.items():
        if len(gaps) <= _MOST_ROWS or _is_near(iteration, landmarks):
            cells = "".join(_cells(call, iteration) for call in comparison.calls)
            mark = "  <- they part" if iteration == comparison.parting else ""
            lines.append(f"{iteration:5d}{cells}{_cell(apart, 11, '.1e')}{mark}".rstrip())
        elif lines[-1] != "  ...":
            lines.append("  ...")
    same = comparison.parting is None
    return "\n".join(
        [*lines, "", "The paths are the same." if same else f"The paths part at iteration {comparison.parting}."]
    )


def _is_near(iteration: int, landmarks: Sequence[float | None]) -> bool:
    return any(abs(iteration - landmark) <= _CONTEXT for landmark in landmarks if landmark is not None)


def _cells(call: Call, iteration: int) -> str:
    iterates = call.iterates
    for k in np.flatnonzero(iterates.iteration == iteration):
        count, value, violation = iterates.funccount[k], iterates.fval[k], iterates.constrviolation[k]
        return _cell(count, 8, ".0f") + _cell(value, 16, ".7e") + _cell(violation, 11, ".2e")
    return " " * _RUN_WIDTH


def _cell(value: float, width: int, spec: str) -> str:
    return (format(value, spec) if math.isfinite(value) else "").rjust(width)
