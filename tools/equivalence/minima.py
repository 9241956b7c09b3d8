"""Why a port whose functions are right ended somewhere else: both end points are tested by a fresh, tight solve."""

from typing import Any

import numpy as np

import optimcompat
from optimcompat.tools.equivalence.answers import converged, gap, merit
from optimcompat.tools.equivalence.findings import Criteria, Finding, number
from optimcompat.tools.equivalence.port import Port
from optimcompat.tools.equivalence.recorder import watch
from optimcompat.tools.equivalence.recording import Call
from optimcompat.tools.equivalence.sampling import bounds

OTHER_MINIMUM = "other-minimum"
_SAME_BASIN = 1e-2  # relative distance; a loosely converged run ends about this far from its minimum at worst
_TIGHT = {"TolFun": 1e-10, "TolX": 1e-10, "TolCon": 1e-8, "FinDiffType": "central"}
_LARGEST_DENSE = 500  # variables


def explain_other_point(port: Port, actual: Call, criteria: Criteria) -> Finding | None:
    expected = port.call
    if not converged(expected) and expected.exitflag is not None:
        text = f"The recorded run did not converge (exitflag {expected.exitflag:g})"
        return Finding(("stopped-short",), f"{text}, so only the very same path would end where it did.")
    if not (converged(expected) and converged(actual)):
        return None
    ends = [_refined(port, call.vector("x")) for call in (expected, actual)]
    if not all(end.exitflag in (0, 1, 2, 3, 4, 5) and np.isfinite(merit(end)) for end in ends):
        return None
    moved = [gap(call.vector("x"), end.vector("x")) for call, end in zip((expected, actual), ends, strict=True)]
    for side, call, end, distance in zip(("recorded run", "new run"), (expected, actual), ends, moved, strict=True):
        if distance > _SAME_BASIN and gap(merit(call), merit(end)) > criteria.fval_tol:
            return Finding(
                ("stopped-short",),
                f"The {side} stopped short of a minimum: from its last point a tight solve goes on from "
                f"{number(merit(call))} to {number(merit(end))}.",
            )
    apart = gap(expected.vector("x"), actual.vector("x"))
    level = gap(merit(ends[0]), merit(ends[1])) <= criteria.fval_tol
    if gap(ends[0].vector("x"), ends[1].vector("x")) <= (_SAME_BASIN if level else apart / 10):
        return Finding(
            ("accuracy",),
            "Both runs are at the same minimum, which the solver's tolerances fix less precisely than x_tol and "
            "fval_tol ask. Loosen those, or record again with tighter options.",
        )
    rank = "an equally good one" if level else "a lower one" if merit(ends[1]) < merit(ends[0]) else "a higher one"
    return Finding(
        (OTHER_MINIMUM,),
        f"It reached another local minimum, {rank}: {number(merit(actual))} against {number(merit(expected))}. "
        "Restarted at the recorded solution, it confirms that minimum too.\n"
        "To accept this pass allow_other_minimum=True, or pass an x0= nearer to the recorded solution.",
    )


def _refined(port: Port, x: np.ndarray) -> Call:
    """A solve from x that stays near it if it is a minimum. A barrier method would first leave the boundary."""
    name, dialect, solver = port.call.solver, "matlab", getattr(optimcompat, port.call.solver)
    changes: dict[str, Any] = {"x0": x.reshape(port.shape, order="F")}
    if name == "fminbnd":
        (low,), (high,) = bounds(port.inputs)
        reach = 2 * _SAME_BASIN * min(max(1, abs(x[0])), high - low)
        changes = {"x1": max(low, x[0] - reach), "x2": min(high, x[0] + reach), "options": {"TolX": 1e-10}}
    elif name != "fmincon" or x.size <= _LARGEST_DENSE:
        kept = (
            "SpecifyObjectiveGradient",
            "SpecifyConstraintGradient",
            "AbsoluteMaxObjectiveCount",
            "EqualityGoalCount",
        )
        changes["options"] = _TIGHT | {key: port.options[key] for key in kept if key in port.options}
        changes["options"] |= {"Algorithm": "sqp"} if name == "fmincon" else {}
    else:
        dialect, solver = port.call.dialect, port.solver
    return watch(name, dialect, solver, port.arguments(**changes))[1]
