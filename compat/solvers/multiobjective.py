"""What fminimax and fgoalattain share: the vector objective, the iteration table and the run."""

from functools import partial
from typing import Any

import numpy as np

from optimcompat.algorithms import multiobjective
from optimcompat.algorithms.arrays import Dense, Vector, all_finite, dense
from optimcompat.algorithms.outcome import Iteration
from optimcompat.errors import EvaluationError, OptionError, describe
from optimcompat.gradient_check import verify_supplied_gradients
from optimcompat.inputs import functions
from optimcompat.inputs.numeric import is_absent
from optimcompat.inputs.returned import as_array, as_jacobian, outputs_of
from optimcompat.inputs.setup import Setup
from optimcompat.options.table import AS
from optimcompat.reporting.layouts import LAYOUTS, Layout, Reader, procedure_ending
from optimcompat.solvers import results, settings
from optimcompat.solvers.memory import require_memory
from optimcompat.solvers.running import run_algorithm

_SECOND_HEADER_LINE = " Iter F-count {:>13}    constraint   steplength      derivative   Procedure "
_HEADERS = {
    "fgoalattain": "                 Attainment        Max     Line search     Directional \n"
    + _SECOND_HEADER_LINE.format("factor"),
    "fminimax": "                  Objective        Max     Line search     Directional \n"
    + _SECOND_HEADER_LINE.format("value"),
}
_WIDTHS = (5, 7, 15, 14, 13, 16)  # of the first six columns of fmincon's active-set table, as these solvers print them


class VectorObjective:
    """The user's `fun`, which fixes the number and the shape of the objectives at its first call."""

    def __init__(self, setup: Setup, fun: Any, count_option: str, goal_count: int | None = None) -> None:
        self.call, self.n = setup.caller.bind("fun", fun), setup.x0.size
        self.supplied, self.checked = setup.options["SpecifyObjectiveGradient"], setup.checks_values
        self.explain = functions.first_failure_explainer(setup, "objective function")
        self.count_option, self.two_sided, self.goal_count = count_option, setup.options[count_option], goal_count
        self.shape: tuple[int, ...] = ()
        self.size = 0

    def __call__(self, x: Vector, order: int) -> tuple[Vector, Dense | None]:
        try:
            returned = self.call(x, order + 1)
        except Exception as error:
            if not self.size:
                self.explain(error)
            raise
        outputs = outputs_of(returned) if self.supplied or _has_several_outputs(returned) else (returned,)
        F = self._values(as_array("the value of fun", outputs[0] if outputs else None, single_allowed=False))
        if not all_finite(F):
            if self.checked:
                raise functions.undefined_value("fun", x)
            return F, None
        if self.supplied and len(outputs) > 1 and not is_absent(outputs[1]):
            return F, dense(as_jacobian("The gradient from fun", outputs[1], self.n, self.size))
        if order:
            raise EvaluationError(
                f"SpecifyObjectiveGradient is set, so fun must return (F, gradients), but it returned "
                f"{describe(returned)}. Return both, with one column for each objective, or unset the option."
            )
        return F, None

    def restore(self, F: Vector | None) -> Any:
        """Objective values in the shape that `fun` gave them."""
        assert F is not None
        return F.reshape(self.shape, order="F").copy() if self.shape else F.item()

    def _values(self, F: Dense) -> Vector:
        if not self.size:
            self._check_first(F)
            self.shape, self.size = F.shape, F.size
        if F.size == self.size:
            return F.ravel(order="F")
        if np.isnan(F).any():  # A lone NaN says that the model failed.
            return np.full(self.size, np.nan)
        raise EvaluationError(
            f"fun returned {self.size} objectives at first, and now {F.size}. Return every objective at every point."
        )

    def _check_first(self, F: Dense) -> None:
        if not F.size:
            raise EvaluationError("fun returned no objectives. Return a vector with one entry for each.")
        if not all_finite(F):  # Then the start is refused as undefined, whatever its size.
            return
        if self.goal_count not in (None, F.size):
            raise EvaluationError(
                f"goal and weight have {self.goal_count} entries, but fun returns {F.size} objectives. "
                "Give one goal and one weight for each objective."
            )
        if self.two_sided > F.size:
            raise OptionError(
                f"{self.count_option} is {self.two_sided}, but fun returns only {F.size} objectives. Lower it."
            )


def _has_several_outputs(returned: Any) -> bool:
    """Whether this is (F, gradients) and not the objectives themselves, as in `return f1, f2`."""
    return isinstance(returned, tuple) and any(entry is None or np.size(entry) != 1 for entry in returned)


def attain(
    setup: Setup, objective: VectorObjective, nonlcon: Any, third: tuple[str, Reader], **goals: Vector
) -> tuple[Any, ...]:
    """The six outputs of either solver. `third` names and reads the third one."""
    problem = setup.problem(_no_objective, functions.wrap_constraints(setup, nonlcon))
    if setup.crossed_bounds:
        return setup.caller.restore(setup.x0), np.empty(0), np.empty(0), *results.crossed_bounds_outputs(setup)
    require_memory(setup)
    if setup.options["CheckGradients"]:
        verify_supplied_gradients(setup, problem, objective)
    worst_case_merit = setup.options["MeritFunction"] == "multiobj"
    aims = multiobjective.Goals(objective, objective.two_sided, worst_case_merit, **goals)
    solve = partial(multiobjective.solve, problem, aims, settings.active_set_settings(setup))
    finished = run_algorithm(setup, _layout(setup.solver, objective, *third), solve)
    last = finished.outcome.last
    return (
        setup.caller.restore(last.point.x),
        objective.restore(last.objectives),
        third[1](last),
        finished.message.flag,
        results.output_struct(setup, finished),
        results.lambda_struct(setup, finished.outcome.multipliers),
    )


def _no_objective(x: Vector, order: int) -> tuple[float, None, None]:
    """x has no scalar objective of its own: the attainment factor is minimised."""
    return 0.0, None, None


def _layout(solver: str, objective: VectorObjective, name: str, read: Reader) -> Layout:
    def fval(iteration: Iteration) -> Any:
        return objective.restore(iteration.objectives)

    def ending(iteration: Iteration) -> str:
        return "  " + procedure_ending(iteration) if iteration.number else " " * 15

    plain = LAYOUTS[AS]
    columns = tuple(column._replace(width=width) for column, width in zip(plain.columns, _WIDTHS, strict=False))
    factor, violation = columns[2]._replace(spec=".4g"), columns[3]._replace(spec=".6g")
    return Layout(
        _HEADERS[solver],
        (*columns[:2], factor, violation._replace(quantity=_violation_as_printed), *columns[4:]),
        {**plain.values, "fval": fval, name: read},
        ending,
    )


def _violation_as_printed(iteration: Iteration) -> float:
    """MATLAB shows six digits in row 0, and four after it (fgoalattain_pole_placement)."""
    return float(f"{iteration.violation:.4g}") if iteration.number else iteration.violation
