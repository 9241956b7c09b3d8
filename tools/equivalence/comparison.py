"""Two recorded calls against each other."""

from typing import Any, NamedTuple

import numpy as np

from optimcompat.structs import format_value
from optimcompat.tools.equivalence.answers import compare_answers, converged, gap, parting
from optimcompat.tools.equivalence.findings import Criteria, Finding, Sides, size
from optimcompat.tools.equivalence.options import recorded_options
from optimcompat.tools.equivalence.port_check import subset
from optimcompat.tools.equivalence.problems import compare_data, compare_function
from optimcompat.tools.equivalence.recording import Call
from optimcompat.tools.equivalence.values import flat

_ROLES = {"f": "fun", "g": "fun", "H": "fun", "hessian": "hessian"}


class CallComparison(NamedTuple):
    number: int
    calls: tuple[Call, Call]
    findings: list[Finding]
    notes: list[str]
    parting: int | None  # the first iteration at which the runs differ


def compare_calls(number: int, first: Call, second: Call, criteria: Criteria, sides: Sides) -> CallComparison:
    """They are equivalent if they pose the same problem and end alike. x0 and the options may differ."""
    if first.solver != second.solver or np.prod(first.shape) != np.prod(second.shape):
        one, other = (f"{call.solver} with a {size(call.shape)} x" for call in (first, second))
        text = f"The problems differ: {sides.expected} calls {one}, and {sides.actual} calls {other}."
        return CallComparison(number, (first, second), [Finding(("problem",), text)], [], None)
    with np.errstate(all="ignore"):
        in_functions, points = _compare_functions(first, second, criteria, sides)
        in_problem = compare_data(first.inputs, second.inputs, criteria, sides) + in_functions
        findings, notes = compare_answers(first, second, criteria, sides)
    notes += _other_settings(first, second, criteria, sides)
    if not points:
        notes.append("The functions were not compared: the recordings have no point in common.")
    elif not in_problem and converged(first) and converged(second) and any(f.kinds == ("x",) for f in findings):
        notes.append(
            f"The functions agree at the {points} points in common and both runs converged, so these may be "
            "different local minima, or one minimum found to different accuracies."
        )
    return CallComparison(number, (first, second), in_problem + findings, notes, parting(first, second, criteria))


def _compare_functions(first: Call, second: Call, criteria: Criteria, sides: Sides) -> tuple[list[Finding], int]:
    """At the points that both hold. The seeded points around x0 are the same in every recording."""
    places = {x.tobytes(): k for k, x in enumerate(second.samples.x.T)}
    shared = {k: places[x.tobytes()] for k, x in enumerate(first.samples.x.T) if x.tobytes() in places}
    if not shared:
        return [], 0
    expected, actual = subset(first.samples, list(shared)), subset(second.samples, list(shared.values()))
    for samples, other in ((expected, actual), (actual, expected)):  # Having no nonlcon is having an empty one.
        for name in {"c", "ceq"} & other.values.keys():
            samples.values.setdefault(name, [np.empty((0, 0))] * len(shared))
    constraints = "seminfcon" if first.solver == "fseminf" else "nonlcon"
    by_role: dict[str, dict[str, Any]] = {}
    for name in filter(actual.values.__contains__, expected.values):
        by_role.setdefault(_ROLES.get(name, constraints), {})[name] = actual.values[name]
    findings = [compare_function(role, expected, outputs, criteria, sides) for role, outputs in by_role.items()]
    return [finding for finding in findings if finding], len(shared)


def _other_settings(first: Call, second: Call, criteria: Criteria, sides: Sides) -> list[str]:
    notes = []
    if gap(*(flat(call.inputs.get("x0", 0.0)) for call in (first, second))) > criteria.function_tol:
        notes.append("The runs start from different points.")
    one, other = (
        {name: "a function" if callable(value) else format_value(value) for name, value in options.items()}
        for options, _ in map(recorded_options, (first, second))
    )
    for name in sorted(name for name in one.keys() | other.keys() if one.get(name) != other.get(name)):
        notes.append(
            f"{name} is {one.get(name, 'unset')} in {sides.expected} and {other.get(name, 'unset')} in {sides.actual}."
        )
    return notes
