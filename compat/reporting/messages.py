"""One table from each reason for stopping to its exit flag and message. Headlines are MATLAB's; the rest is ours."""

from typing import NamedTuple

from optimcompat.algorithms.outcome import Outcome, Stop
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import IP, SQPS, TRR

BETTER_POINT = (
    "Feasible point with lower objective function value found.\n\n"
    "An earlier iterate is better than the final one. It is in output.bestfeasible."
)
_POSSIBLE = "Local minimum possible. Constraints satisfied."
_PREMATURE = "Solver stopped prematurely."
_AND_FEASIBLE = "\nand every constraint holds to within the constraint tolerance."


class Exit(NamedTuple):
    flag: int
    headline: str
    reason: str  # completes "<solver> stopped because ..."
    measure: str = ""  # what the outcome's measure is, and the option that it was compared with
    option: str = ""


# fmt: off
EXITS = {
    Stop.OPTIMAL: Exit(
        1, "Local minimum found that satisfies the constraints.",
        "no feasible direction lowers the objective, to within the optimality tolerance," + _AND_FEASIBLE,
        "first-order optimality", "OptimalityTolerance"),
    Stop.SMALL_STEP: Exit(
        2, _POSSIBLE, "the last step was shorter than the step tolerance," + _AND_FEASIBLE,
        "step", "StepTolerance"),
    Stop.SMALL_CHANGE: Exit(
        3, _POSSIBLE, "the objective changed by less than the function tolerance," + _AND_FEASIBLE,
        "change in the objective", "FunctionTolerance"),
    Stop.SMALL_DIRECTION: Exit(
        4, _POSSIBLE, "the search direction is shorter than twice the step tolerance," + _AND_FEASIBLE,
        "search direction", "StepTolerance"),
    Stop.SMALL_SLOPE: Exit(
        5, _POSSIBLE, "the predicted change in the objective is within the function tolerance," + _AND_FEASIBLE,
        "predicted change in the objective", "FunctionTolerance"),
    Stop.ITERATION_LIMIT: Exit(
        0, _PREMATURE, "it reached the iteration limit,\noptions.MaxIterations = {MaxIterations:e}."),
    Stop.EVALUATION_LIMIT: Exit(
        0, _PREMATURE,
        "it reached the function evaluation limit,\noptions.MaxFunctionEvaluations = {MaxFunctionEvaluations:e}."),
    Stop.STALLED: Exit(
        0, _PREMATURE,
        "it found no step that makes progress, at a point not shown to be a minimum.\n"
        "The functions may be undefined, noisy or badly scaled there, or supplied derivatives may be wrong."),
    Stop.USER_REQUEST: Exit(
        -1, "Optimization stopped by plot function or output function.", "one of those functions asked it to."),
    Stop.CONVERGED_INFEASIBLE: Exit(
        -2, "Converged to an infeasible point.",
        "its steps became too short while the constraints are still violated\n"
        "by more than the constraint tolerance. Check that they can all hold, or try another start point."),
    Stop.NO_FEASIBLE_POINT: Exit(
        -2, "No feasible solution found.",
        "it cannot bring the constraint violation within the constraint tolerance.\n"
        "Check that the constraints can all hold, or try another start point."),
    Stop.UNBOUNDED: Exit(
        -3, "Problem appears unbounded.", "the objective fell below the objective limit," + _AND_FEASIBLE),
}
# fmt: on


class Message(NamedTuple):
    flag: int
    brief: str
    detailed: str
    stored: str  # output.message


def exit_message(setup: Setup, outcome: Outcome) -> Message:
    entry, algorithm = EXITS[outcome.stop], setup.options.get("Algorithm")
    headline = entry.headline
    if entry.flag == 1 and outcome.last.number == 0:
        headline = "Initial point is a local minimum that satisfies the constraints."
    elif algorithm == TRR and entry.flag > 0:
        headline = "Local minimum found." if entry.flag == 1 else "Local minimum possible."
    reason = entry.reason.format_map(setup.options)
    brief = f"{headline}\n\n{setup.solver} stopped because {reason}"
    details = _details(setup, outcome, entry)
    detailed = f"{headline if entry.option else brief}\n\n{details}"
    return Message(entry.flag, brief, detailed, f"{brief}\n\n<stopping criteria details>\n\n{details}")


def crossed_bounds_message(count: int) -> Message:
    text = "Exiting due to infeasibility: " + (
        "1 lower bound exceeds the corresponding upper bound."
        if count == 1
        else f"{count} lower bounds exceed the corresponding upper bounds."
    )
    return Message(-2, text, text, text)


def print_message(display: str, message: Message) -> None:
    if display in ("off", "none") or (display.startswith("notify") and message.flag > 0):
        return
    print(f"\n{message.detailed if display.endswith('detailed') else message.brief}\n")


def _details(setup: Setup, outcome: Outcome, entry: Exit) -> str:
    options, last = setup.options, outcome.last
    relative = "relative " if options.get("Algorithm") in (IP, *SQPS) and last.number else ""
    lines = []
    if entry.option in options and outcome.measure is not None:
        lines.append(
            f"The {relative}{entry.measure} measures {outcome.measure:e}, against "
            f"options.{entry.option} = {options[entry.option]:e}."
        )
    elif last.optimality is not None:
        lines.append(f"The first-order optimality measures {last.optimality:e}.")
    if outcome.stop is Stop.UNBOUNDED and "ObjectiveLimit" in options:
        lines.append(
            f"The objective is {last.point.f:e}, against options.ObjectiveLimit = {options['ObjectiveLimit']:e}."
        )
    if "ConstraintTolerance" in options:
        violation = outcome.relative_violation
        if violation is None:
            relative, violation = "", last.violation
        lines.append(
            f"The {relative}maximum constraint violation is {violation:e}, against "
            f"options.ConstraintTolerance = {options['ConstraintTolerance']:e}."
        )
    return "\n".join(lines)
