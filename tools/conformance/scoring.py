"""The scores of one run. Each is None where MATLAB's record lacks what it needs."""

import io
import warnings
from collections.abc import Iterable
from contextlib import redirect_stdout
from typing import Any, NamedTuple

import numpy as np

from optimcompat.reference_cases import Case
from optimcompat.tools.conformance.printed import agrees, table_difference

SCORES = {
    "answer": "x and fval agree to the printed digits or to 1e-4; at a flat minimum, fval to 1e-6 and x to 0.05",
    "flag": "the same exitflag",
    "evaluations": "funcCount within 25%",
    "path": "the same funcCount and iterations, and the count and objective of every recorded row",
    "table": "where the path is the same, the printed table column for column",
}


class Replay(NamedTuple):
    result: Any
    rows: list[tuple[int, Any]]  # the count and the objective at each iteration
    display: str


class Score(NamedTuple):
    case: Case
    marks: dict[str, bool | None]
    remark: str

    @property
    def missed(self) -> list[str]:
        return [name for name, mark in self.marks.items() if mark is False]


def replay(case: Case) -> Replay:
    rows = []

    def keep_row(x: Any, values: Any, state: str) -> bool:
        if state == "iter":
            rows.append((values.funccount, values.fval))
        return False

    with warnings.catch_warnings(), redirect_stdout(io.StringIO()) as display:
        warnings.simplefilter("ignore")  # Several problems overflow on the way.
        result = case.solve(OutputFcn=keep_row, Display="iter" if case.table else "off")
    return Replay(result, rows, display.getvalue())


def score(case: Case) -> Score:
    try:
        run = replay(case)
    except Exception as error:  # One broken run must not hide the others' scores.
        return Score(case, dict.fromkeys(SCORES, False), f"raised {error!r}")
    return judge(case, run)


def judge(case: Case, run: Replay) -> Score:
    recorded, result = case.recorded, run.result
    count, path = recorded.get("funcCount"), _same_path(case, run)
    # The path of a multiobjective run is judged by its counts alone, so its table is compared even without them.
    compared = bool(case.table) and path is not False
    difference = table_difference(case.table, run.display) if compared else None
    marks = {
        "answer": _same_answer(case, result),
        "flag": bool(result.exitflag == recorded["exitflag"]) if "exitflag" in recorded else None,
        "evaluations": bool(abs(result.output.funcCount / count - 1) <= 0.25) if count else None,
        "path": path,
        "table": difference is None if compared else None,
    }
    ours = {"exitflag": result.exitflag, "iterations": result.output.iterations, "funcCount": result.output.funcCount}
    remark = ", ".join(f"{key} {value} against {recorded[key]}" for key, value in ours.items() if key in recorded)
    return Score(case, marks, remark if difference is None else f"{remark}\n{difference}")


def _same_answer(case: Case, result: Any) -> bool | None:
    recorded, problem = case.recorded, case.problem
    if "fval_at_most" in recorded:
        assert problem.seminfcon is not None and problem.ntheta is not None
        on_fine_grid = problem.seminfcon(result.x, np.full((problem.ntheta, 2), 0.1))[2:-1]
        return bool(result.fval <= float(recorded["fval_at_most"]) and max(map(np.max, on_fine_grid)) <= 1e-3)
    if recorded.get("exitflag") == -2:
        return bool(result.exitflag <= 0)
    if recorded.get("exitflag") == 0 or not {"x", "fval"} & recorded.keys():
        return None
    if all(agrees(getattr(result, key), recorded[key], 1e-4) for key in ("x", "fval") if key in recorded):
        return True
    if "x" not in recorded or problem.solver != "fmincon":
        return False
    objective = problem.fun(np.array(recorded["x"], float))
    objective = objective[0] if isinstance(objective, tuple) else objective
    return bool(abs(result.fval - objective) <= 1e-6 * max(1, abs(objective))) and agrees(result.x, recorded["x"], 0.05)


def _same_path(case: Case, run: Replay) -> bool | None:
    recorded, output = case.recorded, run.result.output
    table = case.rows if case.problem.solver in ("fmincon", "fminbnd") else []
    if "funcCount" not in recorded and not table:
        return None
    return (
        all(output[key] == recorded[key] for key in ("funcCount", "iterations") if key in recorded)
        and len(run.rows) >= len(table)
        and all(
            count == row.evaluations and agrees(objective, row.objective, 1e-6)
            for row, (count, objective) in zip(table, run.rows, strict=False)
        )
    )


def tally(scores: Iterable[Score]) -> dict[str, dict[str, list[int]]]:
    """For each method, and last for "all": {score: [matched, counted]}."""
    ordered = sorted(scores, key=lambda each: (each.case.problem.solver != "fmincon", each.case.method))
    methods = [*(each.case.method for each in ordered), "all"]
    totals = {method: {name: [0, 0] for name in SCORES} for method in methods}
    for each in ordered:
        for name, mark in each.marks.items():
            for method in (each.case.method, "all") if mark is not None else ():
                totals[method][name][0] += bool(mark)
                totals[method][name][1] += 1
    return totals
