"""Running an algorithm under a monitor, and reporting how it ended."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from optimcompat.algorithms.outcome import Iteration, Observer, Outcome, UndefinedStart
from optimcompat.errors import EvaluationError
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import AS, IP, SQPS
from optimcompat.reporting.layouts import Layout
from optimcompat.reporting.messages import BETTER_POINT, Message, exit_message, print_message
from optimcompat.reporting.monitor import Monitor
from optimcompat.reporting.summaries import active_inequalities

_UNDEFINED = {
    UndefinedStart.OBJECTIVE: "Objective function is undefined at initial point. {} cannot continue. "
    "fun returned NaN, Inf or a complex value at x0: choose an x0 where it is finite and real.",
    UndefinedStart.CONSTRAINTS: "Nonlinear constraint function is undefined at initial point. {} cannot continue. "
    "nonlcon returned NaN, Inf or a complex value at x0: choose an x0 where it is finite and real.",
    UndefinedStart.DERIVATIVES: "Derivatives at initial point contain Inf, NaN, or complex values. {} cannot continue. "
    "Check any supplied gradients, or choose an x0 around which the functions are finite and real.",
}
_UNDEFINED_OBJECTIVE_IDENTIFIERS = {IP: "optim:barrier:UsrObjUndefAtX0"} | dict.fromkeys(
    SQPS, "optimlib:sqpInterface:UsrObjUndefAtX0"
)


class Finished(NamedTuple):
    outcome: Outcome
    message: Message
    best: Iteration | None  # the lowest feasible iterate


def run_algorithm(
    setup: Setup,
    layout: Layout,
    solve: Callable[[Observer], Outcome],
    explain: Callable[[Setup, Outcome], Message] = exit_message,
) -> Finished:
    algorithm, display = setup.options.get("Algorithm"), setup.options["Display"]
    try:
        # Overflow and invalid values are part of a search; the algorithms test for them.
        with Monitor(setup, layout) as monitor, np.errstate(all="ignore"):
            outcome = solve(monitor.observe)
    except UndefinedStart as undefined:
        what = undefined.args[0]
        identifier = _UNDEFINED_OBJECTIVE_IDENTIFIERS.get(algorithm or "") if what == undefined.OBJECTIVE else None
        raise EvaluationError(_UNDEFINED[what].format(setup.solver.capitalize()), identifier) from None
    monitor.notify(outcome.last, "done")
    message = explain(setup, outcome)
    if algorithm is not None and display.startswith(("iter", "final")) and _was_bettered(setup, outcome, monitor.best):
        print(f"\n{BETTER_POINT}")
    print_message(display, message)
    if algorithm == AS and display.startswith("iter") and message.flag > 0:
        print(active_inequalities(setup, outcome.last.point))
    return Finished(outcome, message, monitor.best)


def _was_bettered(setup: Setup, outcome: Outcome, best: Iteration | None) -> bool:
    """Whether an earlier feasible iterate is worth a mention: it must win by more than the tolerances explain."""
    last, options = outcome.last, setup.options
    if best is None or best.point is last.point or "ConstraintTolerance" not in options:
        return False
    margin = 10 * max(options["OptimalityTolerance"], options["ConstraintTolerance"]) * max(1.0, abs(last.point.f))
    return last.violation > options["ConstraintTolerance"] or best.point.f < last.point.f - margin
