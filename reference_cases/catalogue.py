"""Recorded runs, each joined to its problem and its table."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import Any, NamedTuple

import optimcompat
from optimcompat.reference_cases.definition import Problem
from optimcompat.reference_cases.problems import FAMILIES


class Row(NamedTuple):
    evaluations: int
    objective: str  # as printed; for fgoalattain, the attainment factor


@dataclass(frozen=True)
class Case:
    """One run of MATLAB. Real numbers in `recorded` are text, so that they keep the digits that were printed."""

    name: str
    problem: Problem
    options: Mapping[str, Any]
    recorded: Mapping[str, Any]
    source: str
    release: str
    notes: str = ""
    table: str = ""

    @property
    def method(self) -> str:
        """fmincon's algorithm, or the name of any other solver."""
        solver = self.problem.solver
        return self.options.get("Algorithm", "interior-point") if solver == "fmincon" else solver

    @property
    def rows(self) -> list[Row]:
        count = 0 if self.problem.solver == "fminbnd" else 1  # fminbnd's table has no column for the iteration.
        lines = (line.split() for line in self.table.splitlines())
        return [Row(int(cells[count]), cells[2]) for cells in lines if cells and cells[0].isdigit()]

    def solve(self, **changes: Any) -> Any:
        """Make the call that MATLAB was given, silently unless `changes` to the options say otherwise."""
        solver = self.problem.solver
        settings = {**self.problem.options, **self.options, "Display": "off", **changes}
        if solver == "fminbnd":
            options: Any = optimcompat.optimset(**settings)
        else:
            options = optimcompat.optimoptions(solver, **settings)
        return getattr(optimcompat, solver)(*self.problem.arguments(), options)


def cases() -> dict[str, Case]:
    """Every recorded run, by name."""
    folder = files("optimcompat.reference_cases")
    found = {}
    for family, problems in FAMILIES.items():
        for name, record in json.loads((folder / "records" / f"{family}.json").read_text("utf-8")).items():
            problem = problems[record.pop("problem")]
            problem = replace(problem, x0=record.pop("x0", problem.x0))
            table = folder / "tables" / f"{name}.txt"
            found[name] = Case(name, problem, table=table.read_text("utf-8") if table.is_file() else "", **record)
    return dict(sorted(found.items()))
