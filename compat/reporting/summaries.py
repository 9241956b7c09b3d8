"""What is printed around the table: diagnostics, the notice of a shifted start, and the active inequalities."""

from itertools import zip_longest

import numpy as np

from optimcompat.algorithms.problem import Point
from optimcompat.inputs.setup import Setup

RULE = "_" * 60


def diagnostics(setup: Setup, start: Point) -> str:
    options = setup.options

    def source(option: str) -> str:
        return "supplied" if options.get(option) else f"finite-differencing ({options['FiniteDifferenceType']})"

    counts = {
        "nonlinear inequality": start.inequalities.size - setup.b.size,
        "nonlinear equality": start.equalities.size - setup.beq.size,
        "linear inequality": setup.b.size,
        "linear equality": setup.beq.size,
        "lower bound": np.count_nonzero(setup.lb > -np.inf),
        "upper bound": np.count_nonzero(setup.ub < np.inf),
    }
    lines = [RULE, "   Diagnostic Information", "", f"Number of variables: {setup.x0.size}", "", "Functions"]
    lines.append(f"{'Gradient:':46}{source('SpecifyObjectiveGradient')}")
    if counts["nonlinear inequality"] or counts["nonlinear equality"]:
        lines.append(f"{'Nonlinear constraints gradient:':46}{source('SpecifyConstraintGradient')}")
    lines += ["", "Constraints", *(f"{f'Number of {kind} constraints:':46}{count}" for kind, count in counts.items())]
    lines += ["", "Algorithm selected", f"   {options.get('Algorithm', 'active-set')}", ""]
    return "\n".join([*lines, RULE, "   End diagnostic information", ""])


def shifted_start_notice(solver: str) -> str:
    return (
        f"Your initial point x0 is not between bounds lb and ub; {solver.upper()}\n"
        "shifted x0 to strictly satisfy the bounds.\n"
    )


def active_inequalities(setup: Setup, point: Point) -> str:
    """Numbered from 1, as MATLAB prints them."""
    tolerance, x, linear = setup.options["ConstraintTolerance"], point.x[: setup.x0.size], setup.b.size
    groups = (setup.lb - x, x - setup.ub, point.inequalities[:linear], point.inequalities[linear:])
    active = [(np.flatnonzero(abs(values) <= tolerance) + 1).tolist() for values in groups]
    if not any(active):
        return "No active inequalities."
    rows = ["".join(f"{entry:>5}      " for entry in row).rstrip() for row in zip_longest(*active, fillvalue="")]
    title = f"Active inequalities (to within options.ConstraintTolerance = {tolerance:g}):"
    return "\n".join([title, "  lower      upper     ineqlin   ineqnonlin", *rows])
