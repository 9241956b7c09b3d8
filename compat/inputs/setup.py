"""What every constrained solver reads from its arguments in the same way."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from optimcompat.algorithms.arrays import EPS, Matrix, Vector
from optimcompat.algorithms.problem import Constraints, Differencing, Objective, Problem
from optimcompat.errors import OptionError
from optimcompat.inputs.caller import Caller
from optimcompat.inputs.region import read_bound, read_linear, read_start
from optimcompat.options.resolve import resolve_options
from optimcompat.parallel import parallel_map


class Setup(NamedTuple):
    solver: str
    options: dict[str, Any]  # by current name; only those that the chosen algorithm uses
    caller: Caller
    x0: Vector
    A: Matrix
    b: Vector
    Aeq: Matrix
    beq: Vector
    lb: Vector
    ub: Vector

    @property
    def checks_values(self) -> bool:
        return self.options.get("FunValCheck") == "on"

    @property
    def crossed_bounds(self) -> int:
        return int(np.count_nonzero(self.lb > self.ub))

    def problem(self, objective: Objective, constraints: Constraints | None, **second_derivatives: Any) -> Problem:
        return Problem(
            objective=objective,
            constraints=constraints,
            x0=self.x0,
            A=self.A,
            b=self.b,
            Aeq=self.Aeq,
            beq=self.beq,
            lb=self.lb,
            ub=self.ub,
            differencing=read_differencing(self.options, self.x0.size),
            gradient_supplied=self.options.get("SpecifyObjectiveGradient", False),
            jacobians_supplied=constraints is not None and self.options.get("SpecifyConstraintGradient", False),
            **second_derivatives,
        )


def read_setup(
    solver: str,
    x0: Any,
    region: Sequence[Any],
    options: Any,
    parameters: Sequence[Any] = (),
    functions: Sequence[Any] = (),
) -> Setup:
    """`region` is (A, b, Aeq, beq, lb, ub). `functions` are the user's: one marked `serial_only` stays here."""
    start = read_start(x0)
    n = start.size
    A, b, Aeq, beq, lb, ub = region
    linear = (*read_linear(("A", "b"), A, b, n), *read_linear(("Aeq", "beq"), Aeq, beq, n))
    bounds = read_bound("lb", lb, n), read_bound("ub", ub, n)
    resolved = resolve_options(solver, options, n)
    if resolved.get("UseParallel"):
        resolved["UseParallel"] = not any(map(_serial_only, functions))
    caller = Caller(start.shape, parameters, parallel=resolved.get("UseParallel", False))
    return Setup(solver, resolved, caller, start.ravel(order="F"), *linear, *bounds)


def read_differencing(options: dict[str, Any], n: int) -> Differencing:
    central = options["FiniteDifferenceType"] == "central"
    step, typical = options["FiniteDifferenceStepSize"], options["TypicalX"]
    for name, value in (("FiniteDifferenceStepSize", step), ("TypicalX", typical)):
        if isinstance(value, np.ndarray) and value.size != n:
            raise OptionError(f"{name} has {value.size} entries, but x0 has {n}. Give one for each variable.")
    if options["DiffMinChange"] > options["DiffMaxChange"]:
        raise OptionError(
            f"DiffMinChange ({options['DiffMinChange']:g}) exceeds DiffMaxChange ({options['DiffMaxChange']:g}). "
            "Lower the first or raise the second."
        )
    return Differencing(
        central,
        step if step is not None else EPS ** (1 / 3) if central else EPS**0.5,
        1.0 if typical is None else abs(typical),
        options["DiffMinChange"],
        options["DiffMaxChange"],
        parallel_map() if options.get("UseParallel") else map,
    )


def _serial_only(function: Any) -> bool:
    members = function if isinstance(function, list | tuple) else [function]
    return any(getattr(member, "serial_only", False) for member in members)
