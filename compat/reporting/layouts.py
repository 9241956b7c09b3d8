"""Each method's iteration table and `optimValues`, declared as data. Widths are those of MATLAB's printouts."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from optimcompat.algorithms.outcome import Iteration
from optimcompat.options.table import AS, IP, SQP, SQP_LEGACY, TRR
from optimcompat.structs import Struct

Reader = Callable[[Iteration], Any]

# MATLAB's name for each quantity of an iteration.
QUANTITIES: dict[str, Reader] = {
    "iteration": lambda it: it.number,
    "funccount": lambda it: it.evaluations,
    "fval": lambda it: it.point.f,
    "gradient": lambda it: it.gradient,
    "stepsize": lambda it: it.step_norm,
    "firstorderopt": lambda it: it.optimality,
    "constrviolation": lambda it: it.violation,
    "lssteplength": lambda it: it.step_length,
    "cgiterations": lambda it: it.cg_iterations,
    "trustregionradius": lambda it: it.radius,
    "directionalderivative": lambda it: it.directional_derivative,
    "searchdirection": lambda it: it.search_direction,
    "procedure": lambda it: it.procedure,
    "positivedefinite": lambda it: it.positive_definite,
    "ratio": lambda it: it.ratio,
    "degenerate": lambda it: it.degenerate,
}


class Column(NamedTuple):
    quantity: str | Reader
    width: int
    spec: str
    at_start: float | str | None = None  # what row 0 shows in place of the quantity; "" for nothing

    def cell(self, iteration: Iteration) -> str:
        value = (QUANTITIES[self.quantity] if isinstance(self.quantity, str) else self.quantity)(iteration)
        if iteration.number == 0 and self.at_start is not None:
            value = self.at_start
        text = "" if value is None or value == "" else format(value, self.spec)
        return text.replace("nan", "NaN").replace("inf", "Inf").rjust(self.width)


class Layout(NamedTuple):
    header: str
    columns: tuple[Column, ...]
    values: Mapping[str, Reader]  # the fields of optimValues
    ending: Callable[[Iteration], str] | None = None  # the text after the last column; None trims the row
    rows_per_header: int | None = None

    def row(self, iteration: Iteration) -> str:
        """The row, under the header where one is due."""
        row = "".join(column.cell(iteration) for column in self.columns)
        row = row.rstrip() if self.ending is None else row + self.ending(iteration)
        if iteration.number == 0:
            return f"{self.header}\n{row}"
        if self.rows_per_header and iteration.number > 1 and iteration.number % self.rows_per_header == 1:
            return f"\n{self.header}\n{row}"
        return row

    def optim_values(self, iteration: Iteration) -> Struct:
        values = Struct()
        for name, read in self.values.items():
            value = read(iteration)
            values[name] = np.empty(0) if value is None else value.copy() if isinstance(value, np.ndarray) else value
        return values


def quantities(*names: str) -> dict[str, Reader]:
    return {name: QUANTITIES[name] for name in names}


def procedure_ending(iteration: Iteration) -> str:
    """The Procedure column of the active-set family, with the blanks that MATLAB leaves after it."""
    if not iteration.procedure:
        return "   "
    return f"  {iteration.procedure}  " if iteration.number else f"  {iteration.procedure}"


_COMMON = ("iteration", "funccount", "fval", "gradient", "stepsize", "firstorderopt", "constrviolation")

LAYOUTS = {
    IP: Layout(
        "                                            First-order      Norm of\n"
        " Iter F-count            f(x)  Feasibility   optimality         step",
        (
            Column("iteration", 5, "d"),
            Column("funccount", 8, "d"),
            Column("fval", 16, ".6e"),
            Column("constrviolation", 13, ".3e"),
            Column("firstorderopt", 13, ".3e"),
            Column("stepsize", 13, ".3e", ""),
        ),
        quantities(*_COMMON, "cgiterations", "trustregionradius"),
        rows_per_header=30,
    ),
    SQP: Layout(
        " Iter  Func-count            Fval   Feasibility   Step Length       Norm of   First-order  \n"
        "                                                                       step    optimality",
        (
            Column("iteration", 5, "d"),
            Column("funccount", 12, "d"),
            Column("fval", 16, ".6e"),
            Column("constrviolation", 14, ".3e"),
            Column("lssteplength", 14, ".3e", 1.0),
            Column("stepsize", 14, ".3e", 0.0),
            Column("firstorderopt", 14, ".3e"),
        ),
        quantities(*_COMMON, "lssteplength"),
        lambda _: "  ",
        rows_per_header=30,
    ),
    SQP_LEGACY: Layout(
        "                                                          Norm of First-order\n"
        " Iter F-count            f(x) Feasibility  Steplength        step  optimality",
        (
            Column("iteration", 5, "d"),
            Column("funccount", 8, "d"),
            Column("fval", 16, ".6e"),
            Column("constrviolation", 12, ".3e"),
            Column("lssteplength", 12, ".3e", ""),
            Column("stepsize", 12, ".3e", ""),
            Column("firstorderopt", 12, ".3e"),
        ),
        quantities(*_COMMON, "lssteplength"),
        rows_per_header=30,
    ),
    AS: Layout(
        "                                Max     Line search  Directional  First-order \n"
        " Iter F-count        f(x)   constraint   steplength   derivative   optimality Procedure ",
        (
            Column("iteration", 5, "d"),
            Column("funccount", 7, "d"),
            Column("fval", 13, ".6g"),
            Column("constrviolation", 13, ".4g"),
            Column("lssteplength", 13, ".3g", ""),
            Column("directionalderivative", 13, ".3g", ""),
            Column("firstorderopt", 13, ".3g", ""),
        ),
        quantities(*_COMMON, "lssteplength", "directionalderivative", "searchdirection", "procedure"),
        procedure_ending,
    ),
    TRR: Layout(
        "                                Norm of      First-order \n"
        " Iteration        f(x)          step          optimality   CG-iterations",
        (
            Column("iteration", 6, "d"),
            Column("fval", 19, ".6g"),
            Column("stepsize", 15, ".6g", ""),
            Column("firstorderopt", 15, ".3g"),
            Column("cgiterations", 12, "d", ""),
        ),
        quantities(
            *_COMMON, "cgiterations", "positivedefinite", "ratio", "degenerate", "trustregionradius", "procedure"
        ),
        lambda it: "" if it.number else "    ",
    ),
    "fminbnd": Layout(
        " Func-count     x          f(x)         Procedure",
        (Column("funccount", 5, "d"), Column(lambda it: it.point.x[0], 15, ".6g"), Column("fval", 13, ".6g")),
        quantities("funccount", "fval", "iteration", "procedure"),
        lambda it: f"        {it.procedure}",
    ),
}
